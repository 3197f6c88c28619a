package org.mslcp.internal.check;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.mslcp.Cone;
import org.mslcp.Status;
import org.mslcp.Verification;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.matrix.Buffers;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.Program;
import org.mslcp.internal.presolve.GivenProgram;
import org.mslcp.internal.tensor.Backend;

/** The largest of the six DIMACS errors. */
public final class ProgramChecker extends Checker {
  /** Row by row, large terms excuse a violation only up to this many times 1 + |b|. */
  private static final double MOST_EXCUSED = 1e4;

  /**
   * Formats with bounds keep only the difference of a lower and an upper limit's multipliers, and
   * so lose positive products that may have cancelled a violation's. This share of those counts
   * alone.
   */
  private static final double UNCANCELLED_SHARE = 0.15;

  private static final double[] NO_TERMS = {};

  private final Program model;
  private final double constant;
  private final boolean rowByRow;
  private final int rows;
  private double rowScale;
  private double costScale;
  private double matrixSize;

  /** A checker for the program with a constant added to its objective. */
  public ProgramChecker(Program model, double constant, boolean rowByRow, Backend backend) {
    this(model, constant, rowByRow, new Violations(model.blocks(), backend, null), Buffers.FRESH);
  }

  /**
   * Likewise for a polyhedral one whose data will be overwritten. It works in the same arrays after
   * each {@link #refresh}.
   */
  public static ProgramChecker reusable(
      ConicModel model, double constant, boolean rowByRow, Backend backend) {
    return new ProgramChecker(
        model, constant, rowByRow, new Violations(model.blocks(), backend, null), Buffers.reused());
  }

  /**
   * Likewise for a model of a user's program. The violations of sparse blocks are bounded as
   * closely as a tolerance needs.
   */
  public static ProgramChecker of(
      GivenProgram program,
      Program model,
      Backend backend,
      NativeSession session,
      double tolerance) {
    SparseViolations sparse =
        model.hasSparseBlocks() ? new SparseViolations(model.blocks(), session, tolerance) : null;
    return new ProgramChecker(
        model,
        program.constant(),
        program.rowByRow(),
        new Violations(model.blocks(), backend, sparse),
        Buffers.FRESH);
  }

  private ProgramChecker(
      Program model, double constant, boolean rowByRow, Violations violations, Buffers buffers) {
    super(model, violations, buffers);
    this.model = model;
    this.constant = constant;
    this.rowByRow = rowByRow;
    rows = model.rows();
    measureData(true);
  }

  /** Follows a new offset and, if {@code matrices} is set, new values of A and P. */
  public void refresh(boolean matrices) {
    measureData(matrices);
    refreshEntrywise(matrices);
  }

  private void measureData(boolean matrices) {
    matrixSize = matrices ? model.largestEntry() : matrixSize;
    rowScale = 1 + Vectors.largest(model.offset(), 0, rows);
    costScale = 1 + Vectors.largest(model.offset(), rows, model.size());
  }

  @Override
  public Findings itemize(Status claim, double[] u, double tolerance) {
    Findings findings = super.itemize(claim, u, tolerance);
    return Verdict.isCertificate(claim)
        ? findings
        : new Findings(
            findings.parts(),
            tolerance,
            OptionalDouble.of(primalObjective(u)),
            OptionalDouble.of(dualObjective(u)));
  }

  /** The objective of the minimisation form. */
  public double primalObjective(double[] u) {
    return constant + model.linearCost(u) + model.curvature(u) / 2;
  }

  /** The objective of that form's dual. */
  private double dualObjective(double[] u) {
    return constant - model.dualCost(u) - model.curvature(u) / 2;
  }

  @Override
  void measure(double[] u, double[] image, Tally tally) {
    double primal = primalObjective(u);
    double dual = dualObjective(u);
    double objectives = 1 + Math.abs(primal) + Math.abs(dual);
    double[] curvatureTerms = curvatureTerms(u);
    double rounding = 0;
    for (int j = 0; j < curvatureTerms.length; j++) {
      rounding += NOISE_SHARE * Math.ulp(1.0) * curvatureTerms[j] * Math.abs(u[rows + j]);
    }
    tally.add(
        Verification.Part.OBJECTIVE_GAP, Math.max(Math.abs(primal - dual), rounding) / objectives);
    double uncancelled = rowByRow ? UNCANCELLED_SHARE * positiveProducts(u, image) : 0;
    tally.addComplementarity(Math.max(product(u, image, rows), uncancelled) / objectives, u, image);
    double stationarity =
        Math.max(
            Vectors.norm(image, rows, image.length),
            NOISE_SHARE * Math.ulp(1.0) * Vectors.norm(curvatureTerms));
    tally.addStationarity(stationarity / costScale, image, rows);
    if (tally.hasEnough()) {
      return;
    }
    if (rowByRow) {
      divideByRowSizes(u, image);
    }
    Arrays.fill(image, rows, image.length, 0);
    tally.addRows(image, rowByRow ? 1 : rowScale);
    tally.addUnknowns(u, costScale);
  }

  /**
   * |P||y|, which bounds the rounding in Py and y'Py. That is large where y has drifted along a
   * null direction of P.
   */
  private double[] curvatureTerms(double[] u) {
    if (model.hasLinearObjective()) {
      return NO_TERMS;
    }
    double[] terms = buffers.zeros(model.unknowns());
    model.p().addMagnitudes(u, rows, terms, 0);
    return terms;
  }

  private double positiveProducts(double[] u, double[] slack) {
    double sum = 0;
    int from = 0;
    for (Block block : model.blocks()) {
      for (int k = from; block.kind() == Cone.Kind.NONNEGATIVE && k < from + block.size(); k++) {
        sum += u[k] * slack[k] > 0 ? u[k] * slack[k] : 0;
      }
      from += block.dimension();
    }
    return sum;
  }

  private void divideByRowSizes(double[] u, double[] slack) {
    double[] sizes = buffers.zeros(rows);
    model.addRowSizes(u, sizes);
    for (int k = 0; k < rows; k++) {
      double own = 1 + Math.abs(model.offset()[k]);
      sizes[k] = own + Math.min(sizes[k], MOST_EXCUSED * own);
    }
    Block.spreadLargest(model.blocks(), sizes);
    for (int k = 0; k < rows; k++) {
      slack[k] /= sizes[k];
    }
  }

  @Override
  double[] part(Status certificate, double[] ray) {
    double[] u = ray.clone();
    boolean multipliers = certificate == Status.INFEASIBLE;
    Arrays.fill(u, multipliers ? rows : 0, multipliers ? u.length : rows, 0);
    return u;
  }

  @Override
  double largestEntry() {
    return matrixSize;
  }

  @Override
  double gainUnit() {
    return 1;
  }

  /**
   * Misses count against the ray's improvement and against its own size: by the improvement alone,
   * any feasible problem with a huge b or c would have a certificate.
   */
  @Override
  void measureRay(Status certificate, double[] u, double[] image, double gain, Tally tally) {
    double length = Vectors.largest(u);
    double productScale = Math.min(gain, orOne(model.largestCoefficient()) * length);
    double stationarity = Vectors.largest(image, rows, image.length);
    if (certificate == Status.INFEASIBLE) {
      tally.addStationarity(stationarity / productScale, image, rows);
      tally.addUnknowns(u, Math.min(gain, length));
    } else {
      double curvatureScale = Math.min(gain, orOne(model.p().largest()) * length);
      tally.addStationarity(stationarity / curvatureScale, image, rows);
      Arrays.fill(image, rows, image.length, 0);
      tally.addRows(image, productScale);
    }
  }
}
