package org.mslcp.internal.problem;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mslcp.SmoothFunction;
import org.mslcp.internal.method.UserLimits;
import org.mslcp.internal.newton.Context;

/**
 * A smooth program as it was given.
 *
 * @param weights of each cone's logarithm
 */
public record SmoothData(ProgramForm linear, double[] weights, List<Term> terms)
    implements GivenProblem {
  /** A multiple of a function of some unknowns, with their values at a point inside its domain. */
  public record Term(double weight, SmoothFunction function, int[] unknowns, double[] inside) {}

  @Override
  public int size() {
    return linear.size();
  }

  @Override
  public Form form(Context context, UserLimits limits, @Nullable Values near) {
    return new SmoothForm(this, near);
  }

  @Override
  public boolean callsOut() {
    return true;
  }

  @Override
  public boolean hasRounds() {
    return true;
  }

  @Override
  public double sign() {
    return linear.sign();
  }
}
