package org.mslcp.internal.problem;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mslcp.Verification;
import org.mslcp.internal.check.Finding;
import org.mslcp.internal.check.Findings;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.formulation.Task;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.Answer;
import org.mslcp.internal.newton.Context;

/** The translation of a problem to a task for the engine, and of its unknowns both ways. */
public interface Form {
  Task task(Context context);

  /**
   * The engine's terms for a point or, if {@code ray} is set, for a certificate. It refuses other
   * lengths than the problem's.
   */
  Answer answer(Values unknowns, boolean ray);

  /** The engine's start for the user's, which may be none. */
  default @Nullable Answer start(@Nullable Values given) {
    return given == null ? null : answer(given, false);
  }

  Values unknowns(Verdict verdict);

  /** The rows that go with an answer. They can be had after the solve has ended. */
  Supplier<double[]> slack(Verdict verdict);

  default OptionalDouble objective(Verdict verdict) {
    return OptionalDouble.empty();
  }

  /** What people should know of this kind of problem's answer. */
  default List<String> notes(Verdict verdict) {
    return List.of();
  }

  /** Restates the findings on some unknowns for the problem as its user knows it. */
  default Findings restate(Findings findings, Values unknowns, boolean ray) {
    return findings;
  }

  /**
   * Adds how far fixed unknowns stray from their values, if any does, against the size of x. The
   * engine does not see those.
   */
  static Findings withFixed(Findings findings, double[] x, IntToDoubleFunction stray) {
    int worst = 0;
    for (int k = 1; k < x.length; k++) {
      worst = stray.applyAsDouble(k) > stray.applyAsDouble(worst) ? k : worst;
    }
    double miss = x.length == 0 ? 0 : stray.applyAsDouble(worst);
    return miss == 0
        ? findings
        : findings.with(
            new Finding(
                Verification.Part.FIXED_VALUE, Math.min(1, miss / Vectors.largest(x)), worst));
  }
}
