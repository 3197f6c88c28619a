package org.mslcp.io.internal.export;

import java.util.List;
import org.mslcp.Cone;
import org.mslcp.io.internal.model.Partition;

/** Tells where a program's rows lie in its cones, without an array as long as the rows. */
final class RowPlaces {
  private final List<Cone> cones;
  private final Partition starts = new Partition();

  /** A part of the entry (i, j) of a matrix, with i ≥ j; or coordinate i = j of any other cone. */
  record Place(int block, Cone cone, int i, int j, boolean imaginary) {
    /** The entry that a reader, which multiplies by √2 off the diagonal, turns into this value. */
    double unscaled(double value) {
      if (i == j) {
        return value;
      }
      double scale = Cone.scale(i, j);
      return RoundTripNumbers.preimage(value / scale, entry -> entry * scale == value)
          .orElse(value / scale);
    }
  }

  RowPlaces(List<Cone> cones) {
    this.cones = cones;
    cones.forEach(cone -> starts.add(cone.dimension(), 0));
  }

  int start(int block) {
    return starts.start(block);
  }

  int blockOf(int row) {
    return starts.blockOf(row);
  }

  Place place(int row) {
    int block = blockOf(row);
    Cone cone = cones.get(block);
    int within = row - start(block);
    if (!isMatrix(cone)) {
      return new Place(block, cone, within, within, false);
    }
    Cone.Entry entry = cone.entry(within);
    return new Place(block, cone, entry.row(), entry.column(), entry.component() > 0);
  }

  /** Whether a cone holds real or complex matrices, which are the kinds that formats know. */
  static boolean isMatrix(Cone cone) {
    return cone.components() == 1 || cone.kind() == Cone.Kind.HERMITIAN;
  }

  /** Whether a cone only asks for nonnegative coordinates, as the least of most kinds do. */
  static boolean isOrthant(Cone cone) {
    return switch (cone.kind()) {
      case ZERO -> false;
      case NONNEGATIVE -> true;
      case ROTATED_SECOND_ORDER -> cone.size() == 2;
      default -> cone.dimension() == 1;
    };
  }
}
