package org.mslcp.internal.method.splitting;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.OperatorModel;
import org.mslcp.internal.model.OperatorProgram;
import org.mslcp.internal.newton.Context;

/** Chooses how to solve with R + M, for each R anew. */
final class Resolvents {
  /** With fewer entries than this, M is factored without a look at its diagonal. */
  private static final int FEW_ENTRIES = 100_000;

  /**
   * Where each row's other entries add up to this share of its diagonal, GMRES needs 3 or 4 steps.
   */
  private static final double DOMINANT = 0.75;

  /** A factorisation may cost as much as so many iterations, and take this share of the memory. */
  private static final double MOST_ITERATIONS = 3000;

  private static final double MOST_MEMORY = 0.25;

  private final AffineModel model;
  private final Context context;
  private final double iterationNanos;
  private @Nullable FactoredResolvent factored;

  Resolvents(AffineModel model, double iterationNanos, Context context) {
    this.model = model;
    this.iterationNanos = iterationNanos;
    this.context = context;
  }

  /** Whether solves with R + M are exact, or can be made so, however small R is. */
  boolean mayBeExact() {
    if (model instanceof OperatorModel) {
      return false;
    }
    if (factored == null) {
      factored = new FactoredResolvent(model, context);
    }
    return factored.factorNanos() < MOST_ITERATIONS * iterationNanos
        && NativeMemory.fits((long) (factored.bytes() / MOST_MEMORY));
  }

  /** The resolvent of the model that these factors have scaled. It replaces the last one. */
  Resolvent of(double[] factors, AffineModel scaled) {
    if (scaled instanceof OperatorProgram program) {
      return new NormalResolvent(program);
    }
    if (scaled instanceof OperatorModel operator) {
      return operator.solver().isPresent() ? new Given(operator) : Resolvent.diagonal(scaled);
    }
    return (model.entries() < FEW_ENTRIES || !isDominant(scaled))
            && mayBeExact()
            && Objects.requireNonNull(factored).factor(factors, scaled)
        ? factored
        : Resolvent.diagonal(scaled);
  }

  /** The user's, which is taken to cost a few products. */
  private record Given(OperatorModel scaled) implements Resolvent {
    @Override
    public void apply(double[] vector) {
      scaled.solveShifted(vector);
    }

    @Override
    public boolean isExact() {
      return scaled.solver().orElseThrow().isExact();
    }

    @Override
    public double nanos() {
      return 2 * scaled.productNanos();
    }
  }

  private static boolean isDominant(AffineModel scaled) {
    double[] ones = new double[scaled.size()];
    Arrays.fill(ones, 1);
    double[] sums = scaled.termSizes(ones);
    double[] diagonal = scaled.diagonal();
    return IntStream.range(0, sums.length)
        .allMatch(k -> sums[k] - diagonal[k] <= DOMINANT * (1 + diagonal[k]));
  }

  void release() {
    if (factored != null) {
      factored.release();
    }
  }
}
