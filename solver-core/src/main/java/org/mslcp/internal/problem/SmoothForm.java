package org.mslcp.internal.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mslcp.Cone;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.Answer;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConicModel;

/** A smooth program for the engine: u = (the multipliers, x), and F = (Ax + b, ∇f − A'z). */
final class SmoothForm extends NonlinearForm {
  /** The root of the share of its curvature that an unknown with a bounded domain counts with. */
  private static final double EDGE_SHARE = 0.03;

  /** A slope has vanished below this share of the largest, and of its own at the origin. */
  private static final double VANISHED_SHARE = 1e-8;

  private final SmoothData smooth;
  private final ProgramForm linear;
  private final ConicModel model;

  /** P with a place for each entry of the terms' Hessians. */
  private final SparseMatrix hessian;

  /** The last expansion, since the tangent usually follows the value. */
  private @Nullable Expansion last;

  private double @Nullable [] firstSlopes;

  /** The terms' sum and its gradient at x, and P plus its Hessian. */
  private record Expansion(double[] x, double value, double[] gradient, SparseMatrix hessian) {}

  SmoothForm(SmoothData smooth, @Nullable Values near) {
    super(near);
    this.smooth = smooth;
    linear = smooth.linear();
    model = linear.program().model();
    Triplets entries = new Triplets(0);
    entries.add(0, 0, 1, model.p());
    for (SmoothData.Term term : smooth.terms()) {
      for (int j : term.unknowns()) {
        for (int i : term.unknowns()) {
          entries.add(i, j, 0);
        }
      }
    }
    hessian = entries.compress(model.unknowns(), model.unknowns());
  }

  @Override
  public List<Block> blocks() {
    return model.blocks();
  }

  @Override
  public double[] weights() {
    return smooth.weights();
  }

  @Override
  public double[] origin(double[] identity) {
    for (SmoothData.Term term : smooth.terms()) {
      for (int k = 0; k < term.unknowns().length; k++) {
        identity[model.rows() + term.unknowns()[k]] = term.inside()[k];
      }
    }
    return identity;
  }

  /** The bounds on the terms' unknowns that the origin meets strictly. */
  @Override
  public BitSet domainRows() {
    double[] rows = model.offset().clone();
    model.a().addProduct(1, origin(new double[size()]), model.rows(), rows, 0);
    int[] counts = model.a().rowCounts();
    BitSet orthant = new BitSet();
    int from = 0;
    for (Block block : model.blocks()) {
      orthant.set(from, from + block.dimension(), block.kind() == Cone.Kind.NONNEGATIVE);
      from += block.dimension();
    }
    BitSet ofTerms = new BitSet();
    smooth.terms().forEach(term -> Arrays.stream(term.unknowns()).forEach(ofTerms::set));
    BitSet bounds = new BitSet();
    model
        .a()
        .forEach((i, j, value) -> bounds.set(i, ofTerms.get(j) && counts[i] == 1 && rows[i] > 0));
    bounds.and(orthant);
    return bounds;
  }

  @Override
  public Optional<double[]> value(double[] u) {
    Expansion terms = expand(u);
    double[] rows = model.offset().clone();
    model.addProduct(u, rows);
    for (int j = 0; j < model.unknowns(); j++) {
      rows[model.rows() + j] += terms.gradient[j];
    }
    return Optional.of(rows).filter(same -> Double.isFinite(terms.value + Vectors.largest(same)));
  }

  @Override
  public Optional<Tangent> tangent(double[] u, double[] value) {
    Expansion terms = expand(u);
    double[] offset = model.offset().clone();
    for (int j = 0; j < model.unknowns(); j++) {
      offset[model.rows() + j] += terms.gradient[j];
    }
    model.p().addProduct(1, terms.x, 0, offset, model.rows());
    terms.hessian.addProduct(-1, terms.x, 0, offset, model.rows());
    ConicModel tangent = new ConicModel(model.blocks(), model.a(), terms.hessian, offset);
    double constant =
        linear.program().constant() + terms.value + objective(model, u) - objective(tangent, u);
    return Optional.of(new Tangent(tangent, constant)).filter(same -> Double.isFinite(constant));
  }

  /**
   * Toward the edge of a term's domain, as that of x log x, curvature grows without bound; and far
   * down an exponential, the slope vanishes. Either would give a pair a scale such as 1e-200. So
   * the first counts with a share, and the second not at all.
   */
  @Override
  public Optional<ConicModel> scalesOfProducts(double[] u, ConicModel tangent) {
    double[] slopes = expand(u).gradient;
    double[] shares = new double[model.unknowns()];
    Arrays.fill(shares, 1);
    BitSet edges = domainRows();
    model.a().forEach((row, j, entry) -> shares[j] = edges.get(row) ? EDGE_SHARE : shares[j]);
    double largest = Vectors.largest(slopes);
    for (int j = 0; j < shares.length; j++) {
      shares[j] =
          Math.abs(slopes[j]) < VANISHED_SHARE * Math.min(largest, Math.abs(firstSlopes()[j]))
              ? 0
              : shares[j];
    }
    SparseMatrix flatter = tangent.p().scaled(shares, 0, 0).withoutZeros();
    double[] offset = tangent.offset().clone();
    tangent.p().addProduct(1, u, model.rows(), offset, model.rows());
    flatter.addProduct(-1, u, model.rows(), offset, model.rows());
    for (int j = 0; j < shares.length; j++) {
      offset[model.rows() + j] =
          shares[j] == 0 ? model.offset()[model.rows() + j] : offset[model.rows() + j];
    }
    return Optional.of(new ConicModel(tangent.blocks(), tangent.a(), flatter, offset));
  }

  private double[] firstSlopes() {
    firstSlopes = firstSlopes == null ? expand(origin(new double[size()])).gradient : firstSlopes;
    return firstSlopes;
  }

  private static double objective(ConicModel program, double[] u) {
    return program.linearCost(u) + program.curvature(u) / 2;
  }

  private Expansion expand(double[] u) {
    double[] x = Arrays.copyOfRange(u, model.rows(), u.length);
    if (last != null && Arrays.equals(last.x, x)) {
      return last;
    }
    double value = 0;
    double[] gradient = new double[x.length];
    double[] entries = hessian.values().clone();
    for (SmoothData.Term term : smooth.terms()) {
      int[] own = term.unknowns();
      double[] first = new double[own.length];
      double[][] second = new double[own.length][own.length];
      double[] argument = new double[own.length];
      Arrays.setAll(argument, k -> x[own[k]]);
      value += term.weight() * term.function().evaluate(argument, first, second);
      for (int j = 0; j < own.length; j++) {
        gradient[own[j]] += term.weight() * first[j];
        for (int i = 0; i < own.length; i++) {
          entries[hessian.seek(own[i], own[j])] +=
              term.weight() * second[Math.max(i, j)][Math.min(i, j)];
        }
      }
    }
    last = new Expansion(x, value, gradient, hessian.withValues(entries));
    return last;
  }

  @Override
  boolean hasGivenDerivative() {
    return true;
  }

  @Override
  public boolean isAffine() {
    return smooth.terms().isEmpty();
  }

  @Override
  public boolean isRowByRow() {
    return linear.program().rowByRow();
  }

  @Override
  public int size() {
    return model.size();
  }

  @Override
  public Optional<SparseMatrix> quadratic() {
    return Optional.of(model.p());
  }

  @Override
  public Answer answer(Values unknowns, boolean ray) {
    return Answer.of(linear.vector(unknowns));
  }

  @Override
  public Values unknowns(Verdict verdict) {
    return linear.unknowns(verdict);
  }

  @Override
  public Supplier<double[]> slack(Verdict verdict) {
    return linear.slack(verdict);
  }

  /** Outside the domain, a convex function is infinite. */
  @Override
  public OptionalDouble objective(Verdict verdict) {
    return verdict.isCertificate()
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            linear.sign() * checker().objective(verdict.u()).orElse(Double.POSITIVE_INFINITY));
  }
}
