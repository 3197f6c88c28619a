package org.mslcp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.check.NonlinearChecker;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.solve.Result;

/** A smooth program for the engine: u = (the multipliers, x), and F = (Ax + b, ∇f − A'z). */
final class SmoothForm implements NonlinearForm {
  private final SmoothProgram smooth;
  private final ProgramForm linear;
  private final ConicModel model;

  /** P with a place for each entry of the terms' Hessians. */
  private final SparseMatrix hessian;

  /** The last expansion, since the tangent usually follows the value. */
  private @Nullable Expansion last;

  /** The terms' sum and its gradient at x, and P plus its Hessian. */
  private record Expansion(double[] x, double value, double[] gradient, SparseMatrix hessian) {}

  SmoothForm(SmoothProgram smooth) {
    this.smooth = smooth;
    linear = new ProgramForm(smooth.program);
    model = linear.sparse().model();
    Triplets entries = new Triplets(0);
    entries.add(0, 0, 1, model.p());
    for (SmoothProgram.Term term : smooth.terms) {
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
    return smooth.weights;
  }

  @Override
  public double[] origin(double[] identity) {
    for (SmoothProgram.Term term : smooth.terms) {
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
    smooth.terms.forEach(term -> Arrays.stream(term.unknowns()).forEach(ofTerms::set));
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
    double constant = linear.constant() + terms.value + objective(model, u) - objective(tangent, u);
    return Optional.of(new Tangent(tangent, constant)).filter(same -> Double.isFinite(constant));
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
    for (SmoothProgram.Term term : smooth.terms) {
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
  public boolean isAffine() {
    return smooth.terms.isEmpty();
  }

  @Override
  public boolean isRowByRow() {
    return linear.isRowByRow();
  }

  @Override
  public int size() {
    return model.size();
  }

  @Override
  public double[] vector(Unknowns unknowns) {
    return linear.vector(unknowns, false);
  }

  @Override
  public Solution solution(Solution.Summary summary, Result result, NonlinearChecker checker) {
    OptionalDouble least =
        result.isCertificate() ? OptionalDouble.empty() : checker.objective(result.verdict().u());
    // Outside the domain, a convex function is infinite.
    return linear.solution(
        summary, result, x -> linear.sign() * least.orElse(Double.POSITIVE_INFINITY));
  }
}
