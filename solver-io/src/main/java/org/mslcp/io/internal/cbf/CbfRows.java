package org.mslcp.io.internal.cbf;

import java.util.ArrayList;
import java.util.List;
import org.mslcp.Cone;
import org.mslcp.io.internal.model.Entries;
import org.mslcp.io.internal.model.IntList;
import org.mslcp.io.internal.model.Partition;

/**
 * Where a file's cones go among a program's rows. The sources are the constraints' coordinates and
 * then the variables'. Free ones get no row, and those in L- are negated.
 */
final class CbfRows {
  private final List<Cone> cones = new ArrayList<>();
  private final IntList signs = new IntList();
  private final Partition sources = new Partition();
  private final Partition rows = new Partition();

  CbfRows(Space constraints, Space variables) {
    constraints.groups().forEach(this::append);
    variables.groups().forEach(this::append);
  }

  private void append(Space.Group group) {
    Cone cone = group.cone();
    int length = group.sign() == 0 ? 0 : cone.dimension();
    signs.add(group.sign());
    sources.add(cone.dimension(), 0);
    rows.add(length, 0);
    if (length == 0) {
      return;
    }
    int last = cones.size() - 1;
    boolean equations = cone.kind() == Cone.Kind.ZERO;
    boolean linear = equations || cone.kind() == Cone.Kind.NONNEGATIVE;
    if (linear && last >= 0 && cones.get(last).kind() == cone.kind()) {
      int size = cones.get(last).size() + length;
      cones.set(last, equations ? Cone.zero(size) : Cone.nonnegative(size));
    } else {
      cones.add(cone);
    }
  }

  List<Cone> cones() {
    return cones;
  }

  int count() {
    return rows.total();
  }

  /** Adds a source's coefficient to its row, if it has one. */
  void add(Entries into, int source, int column, double value) {
    int group = sources.blockOf(source);
    into.add(row(group, source), column, signs.get(group) * value);
  }

  /** The multipliers of the first {@code count} sources. */
  double[] multipliers(double[] z, int count) {
    double[] y = new double[count];
    for (int source = 0; source < count; source++) {
      int group = sources.blockOf(source);
      y[source] = signs.get(group) == 0 ? 0 : signs.get(group) * z[row(group, source)];
    }
    return y;
  }

  /** The inverse, for consecutive sources from {@code first} on. */
  void setMultipliers(int first, double[] values, double[] z) {
    for (int k = 0; k < values.length; k++) {
      int group = sources.blockOf(first + k);
      if (signs.get(group) != 0) {
        z[row(group, first + k)] = signs.get(group) * values[k];
      }
    }
  }

  /** The source of a row. */
  int source(int row) {
    int group = rows.blockOf(row);
    return sources.start(group) + row - rows.start(group);
  }

  private int row(int group, int source) {
    return rows.start(group) + source - sources.start(group);
  }
}
