package org.mslcp.io.internal.model;

import java.util.List;
import org.mslcp.Cone;

/** Where a row lies in a list of cones: the cone's number and the place within it, both from 0. */
public record ConeRow(Cone cone, int number, int within) {
  /** Finds a row, which must lie in one of the cones. */
  public static ConeRow of(List<Cone> cones, int row) {
    int number = 0;
    int within = row;
    while (within >= cones.get(number).dimension()) {
      within -= cones.get(number++).dimension();
    }
    return new ConeRow(cones.get(number), number, within);
  }

  /** Whether the row is a condition of its own, rather than one coordinate of a cone. */
  public boolean standsAlone() {
    return cone.kind() == Cone.Kind.ZERO || cone.kind() == Cone.Kind.NONNEGATIVE;
  }
}
