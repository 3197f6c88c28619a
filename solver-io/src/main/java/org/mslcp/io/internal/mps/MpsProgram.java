package org.mslcp.io.internal.mps;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mslcp.ConicProgram;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.model.Entries;
import org.mslcp.io.internal.model.ParsedProblem;
import org.mslcp.io.internal.model.ProgramTerms;
import org.mslcp.io.internal.model.Triangles;
import org.mslcp.io.internal.model.VectorSink;
import org.mslcp.io.internal.model.VectorSource;

/**
 * Turns a file's content into a program, and answers back. The limited expressions are the file's
 * rows and then its columns; {@code constraints} lists the rows other than N.
 */
record MpsProgram(
    ConicProgram program,
    Names rowNames,
    Names columnNames,
    int[] constraints,
    LimitRows rows,
    ConicRows cones)
    implements ProgramTerms {
  private static final String CONE_MULTIPLIERS = "coneMultipliers";

  static ParsedProblem of(MpsModel model) {
    int columns = model.columns.size();
    LimitRows rows = limitRows(model);
    double[] cost = new double[columns];
    Entries matrix = new Entries();
    model.coefficients.forEach(
        (row, column, value) -> {
          if (row == model.objective) {
            cost[column] += value;
          }
          rows.add(matrix, row, column, value);
        });
    for (int column = 0; column < columns; column++) {
      rows.add(matrix, model.rows.size() + column, column, 1);
    }
    ConicRows cones = new ConicRows(model, rows.count());
    double[] offset = cones.append(matrix, rows.offset());
    ConicProgram.Builder builder = ConicProgram.builder();
    ConicProgram program =
        (model.maximizes ? builder.maximize(cost) : builder.minimize(cost))
            .quadratic(model.quadratic.toMatrix(columns, columns))
            .constant(model.objectiveConstant())
            .cones(Stream.concat(rows.cones().stream(), cones.cones().stream()).toList())
            .matrix(matrix.toMatrix(offset.length, columns))
            .offset(offset)
            .violationScale(ConicProgram.ViolationScale.ROW_BY_ROW)
            .build();
    int[] constraints = IntStream.range(0, model.rows.size()).filter(model::isConstraint).toArray();
    return new ParsedProblem(
        program,
        new MpsProgram(program, model.rows, model.columns, constraints, rows, cones),
        model.warnings);
  }

  private static LimitRows limitRows(MpsModel model) {
    int rows = model.rows.size();
    double[] lower = new double[rows + model.columns.size()];
    double[] upper = new double[lower.length];
    Arrays.setAll(lower, k -> k < rows ? model.lower(k) : model.bounds.lower(k - rows));
    Arrays.setAll(upper, k -> k < rows ? model.upper(k) : model.bounds.upper(k - rows));
    for (int row : model.quadraticRows.keySet()) {
      lower[row] = Double.NEGATIVE_INFINITY;
      upper[row] = Double.POSITIVE_INFINITY;
    }
    return new LimitRows(lower, upper);
  }

  @Override
  public void describeNames(VectorSink sink) throws IOException {
    sink.names(
        "columnNames", IntStream.range(0, columnNames.size()).mapToObj(columnNames::get).toList());
    sink.names("rowNames", Arrays.stream(constraints).mapToObj(rowNames::get).toList());
  }

  @Override
  public void describeUnknowns(double[] x, VectorSink sink) throws IOException {
    sink.vector("x", x);
  }

  @Override
  public void describeMultipliers(double[] x, double[] z, VectorSink sink) throws IOException {
    double[] y = new double[rowNames.size()];
    Arrays.setAll(y, row -> rows.multiplier(row, z));
    List<double[]> blocks = cones.multipliers(z);
    cones.setRowMultipliers(x, blocks, y);
    sink.vector("y", Arrays.stream(constraints).mapToDouble(row -> y[row]).toArray());
    double[] reducedCosts = new double[columnNames.size()];
    Arrays.setAll(reducedCosts, column -> rows.multiplier(rowNames.size() + column, z));
    sink.vector("z", reducedCosts);
    if (!cones.isEmpty()) {
      sink.blocks(CONE_MULTIPLIERS, blocks);
    }
  }

  @Override
  public double[] restoreUnknowns(VectorSource source) {
    return source.vector("x", columnNames.size());
  }

  @Override
  public double[] restoreMultipliers(boolean certificate, VectorSource source) {
    double[] stated = source.vector("y", constraints.length);
    double[] reducedCosts = source.vector("z", columnNames.size());
    double[] z = new double[program.matrix().rows()];
    double[] y = new double[rowNames.size()];
    for (int k = 0; k < stated.length; k++) {
      y[constraints[k]] = stated[k];
      rows.setMultiplier(constraints[k], stated[k], z);
    }
    for (int column = 0; column < reducedCosts.length; column++) {
      rows.setMultiplier(rowNames.size() + column, reducedCosts[column], z);
    }
    // Other solvers give a quadratic row only its own multiplier, which at a solution is enough.
    boolean implied = !source.has(CONE_MULTIPLIERS) && !certificate && cones.columnCones.isEmpty();
    cones.setMultipliers(
        implied
            ? cones.impliedMultipliers(restoreUnknowns(source), y)
            : source.blocks(CONE_MULTIPLIERS, Triangles.lengths(cones.cones())),
        z);
    return z;
  }

  @Override
  public String column(int column) {
    return "column " + BadInput.quote(columnNames.get(column));
  }

  @Override
  public String constraint(int row) {
    if (row >= rows.count()) {
      return cones.name(row);
    }
    int expression = rows.expression(row);
    String name =
        expression < rowNames.size()
            ? "row " + BadInput.quote(rowNames.get(expression))
            : column(expression - rowNames.size());
    return rows.limitName(row) + name;
  }
}
