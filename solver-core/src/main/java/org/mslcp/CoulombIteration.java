package org.mslcp;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.check.Checker;
import org.mslcp.internal.check.Outcome;
import org.mslcp.internal.engine.Options;
import org.mslcp.internal.engine.Progress;
import org.mslcp.internal.engine.Result;
import org.mslcp.internal.engine.Task;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.method.Anderson;

/**
 * Solves Coulomb's law as a fixed point, after Cadoux (2009): solve the convex relaxation with
 * shifted normal velocities, take new shifts μ‖u_T‖ from its answer, and solve again from that
 * answer.
 */
final class CoulombIteration {
  private static final int MOST_ROUNDS = 200;

  /** So many rounds that do not lower the residual by a tenth end the search. */
  private static final int IDLE_ROUNDS = 15;

  /**
   * Where force and velocity both vanish, the residual is the root of the relaxation's gap. So a
   * round is solved to the square of a share of the residual, as far as rounding allows.
   */
  private static final double SHARE = 0.03;

  private static final double TIGHTEST = 1e-15;
  private static final double LOOSEST = 1e-5;

  /** One solve of the relaxation. */
  interface Relaxation {
    Result solve(Task task, Options options, double @Nullable [] guess);
  }

  private final ContactForm form;
  private final Options options;
  private final Relaxation relaxation;
  private int iterations;

  CoulombIteration(ContactForm form, Options options, Relaxation relaxation) {
    this.form = form;
    this.options = options;
    this.relaxation = relaxation;
  }

  Result solve(double @Nullable [] start) {
    double[] u = start;
    double[] shifts = start == null ? new double[form.contacts()] : form.law(start).shifts();
    Anderson mixing = new Anderson();
    double[] best = new double[form.size()];
    double least = form.law(best).residual();
    double latest = Double.POSITIVE_INFINITY;
    Outcome reason = Outcome.STALLED;
    int rounds = 0;
    for (int idle = 0;
        least > options.tolerance()
            && reason == Outcome.STALLED
            && idle < IDLE_ROUNDS
            && rounds < MOST_ROUNDS;
        rounds++) {
      Result result =
          relaxation.solve(form.task(shifts), forRound(latest), options.fullStep() ? null : u);
      iterations += result.iterations();
      reason = limit(result.verdict().outcome());
      if (result.isCertificate()) {
        // Larger shifts only loosen the relaxation, and sliding may supply them.
        double raise = Math.max(Vectors.largest(shifts), Vectors.largest(form.system().offset()));
        shifts = Arrays.stream(shifts).map(shift -> shift + raise).toArray();
        idle++;
        continue;
      }
      u = result.verdict().u();
      CoulombLaw law = form.law(u);
      double residual = law.residual();
      idle = residual < 0.9 * latest ? 0 : idle + 1;
      latest = Math.min(latest, residual);
      if (residual < least) {
        least = residual;
        best = u;
      }
      shifts =
          Arrays.stream(mixing.next(shifts, law.shifts()))
              .map(shift -> Math.max(0, shift))
              .toArray();
    }
    return new Result(
        Checker.conclude(best, least, true, reason, options.tolerance()),
        iterations,
        List.of(
            "Coulomb's law, in "
                + rounds
                + " solves of its convex relaxation; the error is that law's residual"),
        false);
  }

  /** The user's limit that ended a round, or else {@code STALLED}. */
  private Outcome limit(Outcome outcome) {
    if (outcome == Outcome.CANCELLED || outcome == Outcome.TIME_LIMIT) {
      return outcome;
    }
    return iterations >= options.maxIterations().orElse(Integer.MAX_VALUE)
        ? Outcome.ITERATION_LIMIT
        : Outcome.STALLED;
  }

  /** The listener sees the iterations of all rounds as one sequence. */
  private Options forRound(double residual) {
    int done = iterations;
    return new Options(
        options.fullStep(),
        false,
        Math.max(TIGHTEST, Math.min(LOOSEST, Math.pow(SHARE * residual, 2))),
        options.maxIterations().isPresent()
            ? OptionalInt.of(options.maxIterations().getAsInt() - done)
            : OptionalInt.empty(),
        options.timeLimit(),
        progress ->
            (done > 0 && progress.iteration() == 0)
                || options
                    .listener()
                    .test(
                        new Progress(
                            done + progress.iteration(),
                            progress.infeasibility(),
                            progress.gap(),
                            progress.step(),
                            Double.NaN)));
  }
}
