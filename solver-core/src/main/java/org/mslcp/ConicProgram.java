package org.mslcp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.problem.ProgramForm;
import org.mslcp.internal.problem.ProgramParts;
import org.mslcp.internal.problem.RowLimits;

/**
 * Minimise or maximise x'Px/2 + c'x + constant subject to Ax + b in a product of cones.
 *
 * <p>The unknowns are free: bounds and equations are rows, in {@link Cone#nonnegative} and {@link
 * Cone#zero} cones. The builder makes such rows of its {@linkplain Builder#limits limits} and
 * {@linkplain Builder#bounds bounds}, after all others. P is positive semidefinite for a minimum
 * and negative semidefinite for a maximum; solving throws otherwise.
 */
public final class ConicProgram implements Problem {
  /** What a constraint's violation is compared with, in {@link Solution#error}. */
  public enum ViolationScale {
    /** One plus the largest magnitude in b, as in the DIMACS errors. */
    WHOLE_PROBLEM,
    /** The size of the constraint's own terms, so that one huge bound excuses no other row. */
    ROW_BY_ROW
  }

  /**
   * The side that a program's author means as its variables. It matters only where a semidefinite
   * program has no interior, so that the two sides may have different values, or one no solution.
   */
  public enum Declared {
    /** x. A solution meets Ax + b in the cones in full. */
    UNKNOWNS,
    /**
     * The multipliers, as in SDPA and SeDuMi files. A solution's Ax + b may lie in the cones only
     * on its {@linkplain ProgramSolution#face face}.
     */
    MULTIPLIERS
  }

  private final List<Cone> cones;
  private final ProgramParts parts;
  private final ProgramForm form;

  private ConicProgram(Builder builder) {
    double[] linear = Arguments.present(builder.linear, "objective");
    boolean rowByRow =
        builder.violationScale != null
            ? builder.violationScale == ViolationScale.ROW_BY_ROW
            : builder.limits != null || builder.bounds != null;
    parts = parts(builder, linear.length);
    cones =
        Stream.of(builder.cones, parts.limits().cones(), parts.bounds().cones())
            .flatMap(List::stream)
            .toList();
    form =
        ProgramForm.of(
            parts,
            linear,
            builder.constant,
            builder.maximizes ? -1 : 1,
            rowByRow,
            builder.declared);
  }

  private static ProgramParts parts(Builder builder, int unknowns) {
    int rows = Arguments.dimension(builder.cones, unknowns) - unknowns;
    Matrix quadratic =
        orZero(
            builder.quadratic,
            unknowns,
            unknowns,
            builder.triangular ? "quadraticTriangle" : "quadratic");
    Matrix matrix =
        orZero(
            rows == 0 ? builder.matrix : Arguments.present(builder.matrix, "matrix"),
            rows,
            unknowns,
            "matrix");
    if (builder.offset != null && builder.offset.columns() == 1) {
      Arguments.length(builder.offset.rows(), rows, "offset");
    }
    RowLimits limits = builder.limits == null ? RowLimits.none(unknowns) : builder.limits;
    RowLimits bounds = builder.bounds == null ? RowLimits.none(unknowns) : builder.bounds;
    Arguments.shape(limits.matrix(), limits.matrix().rows(), unknowns, "limits");
    Arguments.length(bounds.matrix().columns(), unknowns, "bounds");
    return new ProgramParts(
        Cone.blocks(builder.cones),
        matrix.coefficients(),
        orZero(builder.offset, rows, 1, "offset").entries(),
        limits,
        bounds,
        quadratic.entries(),
        builder.triangular);
  }

  ProgramParts parts() {
    return parts;
  }

  ProgramForm form() {
    return form;
  }

  private static Matrix orZero(@Nullable Matrix given, int rows, int columns, String name) {
    if (given == null || (rows == 0 && given.rows() == 0)) {
      return new Matrix(SparseMatrix.zero(rows, columns));
    }
    Arguments.shape(given, rows, columns, name);
    return given;
  }

  /** Returns a builder with no constraints. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public List<Cone> cones() {
    return cones;
  }

  /** Returns whether the objective is maximised. */
  public boolean maximizes() {
    return form.sign() < 0;
  }

  /** Returns a copy of c. */
  public double[] linear() {
    return Vectors.times(form.sign(), form.program().c());
  }

  /** Returns P, which has no entries if the objective is linear. */
  public Matrix quadratic() {
    return new Matrix(maximizes() ? form.program().p().times(-1) : form.program().p());
  }

  /** Returns the objective's constant term. */
  public double constant() {
    return form.sign() * form.program().constant();
  }

  /** Returns A. */
  public Matrix matrix() {
    return new Matrix(form.program().a());
  }

  /** Returns b, as a matrix with one column. */
  public Matrix offset() {
    return new Matrix(form.program().b());
  }

  /** Returns what violations are compared with. */
  public ViolationScale violationScale() {
    return form.program().rowByRow() ? ViolationScale.ROW_BY_ROW : ViolationScale.WHOLE_PROBLEM;
  }

  /** Returns the side that is meant as the variables. */
  public Declared declared() {
    return form.program().declared();
  }

  /** Collects the parts of a program. The objective is required, and A if there are cones. */
  public static final class Builder {
    private List<Cone> cones = List.of();
    private boolean maximizes;
    private double @Nullable [] linear;
    private @Nullable Matrix quadratic;
    private double constant;
    private @Nullable Matrix matrix;
    private @Nullable Matrix offset;
    private boolean triangular;
    private @Nullable RowLimits limits;
    private @Nullable RowLimits bounds;
    private @Nullable ViolationScale violationScale;

    private Declared declared = Declared.UNKNOWNS;

    private Builder() {}

    /** Sets c, whose length is the number of unknowns, and asks for the minimum. */
    public Builder minimize(double... linear) {
      this.linear = Arguments.finiteCopy(linear, "objective");
      maximizes = false;
      return this;
    }

    /** Sets c, whose length is the number of unknowns, and asks for the maximum. */
    public Builder maximize(double... linear) {
      minimize(linear);
      maximizes = true;
      return this;
    }

    /** Sets the symmetric matrix P, with both its triangles. The default is zero. */
    public Builder quadratic(Matrix quadratic) {
      this.quadratic = Arguments.present(quadratic, "quadratic");
      triangular = false;
      return this;
    }

    /** Sets the symmetric matrix P from its upper or its lower triangle, with the diagonal. */
    public Builder quadraticTriangle(Matrix triangle) {
      quadratic = Arguments.present(triangle, "quadraticTriangle");
      triangular = true;
      return this;
    }

    /** Sets the objective's constant term. The default is zero. */
    public Builder constant(double constant) {
      Arguments.require(Double.isFinite(constant), "constant", constant + " is not finite");
      this.constant = constant;
      return this;
    }

    /** Sets the cones, in the order of the rows of A. */
    public Builder cones(Cone... cones) {
      return cones(Arrays.asList(Arguments.present(cones, "cones")));
    }

    /** Sets the cones, in the order of the rows of A. */
    public Builder cones(List<Cone> cones) {
      this.cones = Arguments.cones(cones);
      return this;
    }

    /** Sets A. */
    public Builder matrix(Matrix matrix) {
      this.matrix = Arguments.present(matrix, "matrix");
      return this;
    }

    /** Sets b. The default is zero. */
    public Builder offset(double... offset) {
      return offset(new Matrix(SparseMatrix.column(Arguments.finite(offset, "offset"))));
    }

    /** Sets b from a matrix with one column, which suits a long and sparse b. */
    public Builder offset(Matrix offset) {
      this.offset = Arguments.present(offset, "offset");
      return this;
    }

    /**
     * Sets the further constraints lower ≤ Cx ≤ upper. Equal limits make an equation, and one of
     * magnitude 1e30 or more, as infinity, is absent.
     */
    public Builder limits(Matrix matrix, double[] lower, double[] upper) {
      limits = new RowLimits(Arguments.present(matrix, "limits").entries(), lower, upper, "limits");
      return this;
    }

    /** Sets the further constraints lower ≤ x ≤ upper, by the rules of {@link #limits}. */
    public Builder bounds(double[] lower, double[] upper) {
      bounds =
          new RowLimits(
              SparseMatrix.identity(Arguments.present(lower, "bounds").length),
              lower,
              upper,
              "bounds");
      return this;
    }

    /**
     * Sets what violations are compared with. The default is row by row if there are limits or
     * bounds, and otherwise the whole problem.
     */
    public Builder violationScale(ViolationScale violationScale) {
      this.violationScale = Arguments.present(violationScale, "violationScale");
      return this;
    }

    /** Sets the side that is meant as the variables. The default is the unknowns. */
    public Builder declared(Declared declared) {
      this.declared = Arguments.present(declared, "declared");
      return this;
    }

    /**
     * Returns the program.
     *
     * @throws IllegalArgumentException if a part is missing or the sizes disagree
     */
    public ConicProgram build() {
      return new ConicProgram(this);
    }
  }
}
