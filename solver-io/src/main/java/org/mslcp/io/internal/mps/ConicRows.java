package org.mslcp.io.internal.mps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mslcp.Cone;
import org.mslcp.io.internal.model.Entries;
import org.mslcp.io.internal.model.Partition;

/** A program's rows after the linear ones: a cone for each quadratic row, then each CSECTION. */
final class ConicRows {
  final List<QuadraticRow> quadraticRows;
  final List<ColumnCone> columnCones;
  private final List<ConeConstraint> constraints = new ArrayList<>();
  private final Partition starts = new Partition();
  private final int first;

  ConicRows(MpsModel model, int first) {
    this.first = first;
    quadraticRows = List.copyOf(model.quadraticRows.values());
    columnCones = model.columnCones;
    model.quadraticRows.forEach((number, row) -> constraints.add(ConicForm.of(number, row, model)));
    columnCones.forEach(section -> constraints.add(ConeConstraint.of(section)));
    constraints.forEach(constraint -> starts.add(constraint.cone().size(), 0));
  }

  boolean isEmpty() {
    return constraints.isEmpty();
  }

  List<Cone> cones() {
    return constraints.stream().map(ConeConstraint::cone).toList();
  }

  /** Adds these rows to A, and returns b with them appended. */
  double[] append(Entries matrix, double[] linearOffset) {
    double[] offset = Arrays.copyOf(linearOffset, first + starts.total());
    for (int k = 0; k < constraints.size(); k++) {
      ConeConstraint constraint = constraints.get(k);
      int start = start(k);
      constraint.matrix().forEach((row, column, value) -> matrix.add(start + row, column, value));
      System.arraycopy(constraint.offset(), 0, offset, start, constraint.offset().length);
    }
    return offset;
  }

  /** Each cone's part of the program's multipliers. */
  List<double[]> multipliers(double[] z) {
    return IntStream.range(0, constraints.size())
        .mapToObj(k -> Arrays.copyOfRange(z, start(k), start(k) + constraints.get(k).cone().size()))
        .toList();
  }

  /** The inverse. */
  void setMultipliers(List<double[]> blocks, double[] z) {
    for (int k = 0; k < blocks.size(); k++) {
      System.arraycopy(blocks.get(k), 0, z, start(k), blocks.get(k).length);
    }
  }

  /** Sets the quadratic rows' entries in y, which has one for each of the file's rows. */
  void setRowMultipliers(double[] x, List<double[]> blocks, double[] y) {
    for (int k = 0; k < quadraticRows.size(); k++) {
      y[constraints.get(k).row()] = constraints.get(k).rowMultiplier(x, blocks.get(k));
    }
  }

  /** The quadratic rows' blocks, as they follow from a solution x and such a y. */
  List<double[]> impliedMultipliers(double[] x, double[] y) {
    return constraints.subList(0, quadraticRows.size()).stream()
        .map(constraint -> constraint.coneMultiplier(x, y[constraint.row()]))
        .toList();
  }

  /** Names the row or cone that one of the program's rows belongs to. */
  String name(int row) {
    return constraints.get(starts.blockOf(row - first)).name();
  }

  private int start(int constraint) {
    return first + starts.start(constraint);
  }
}
