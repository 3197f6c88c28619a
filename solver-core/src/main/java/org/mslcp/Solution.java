package org.mslcp;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * The outcome of a solve. Its vectors are finite: an answer, a certificate or the best point found,
 * as the {@link #status} says.
 */
public abstract sealed class Solution
    permits ComplementaritySolution, ProgramSolution, BoxSolution, ContactSolution {
  private final Summary summary;

  record Summary(
      Status status,
      double error,
      List<Attempt> attempts,
      Algorithm algorithm,
      String backend,
      Map<Phase, Duration> phases,
      List<String> notes,
      boolean polished,
      boolean notMonotone,
      double sizeBound) {}

  Solution(Summary summary) {
    this.summary = summary;
  }

  Summary summary() {
    return summary;
  }

  /** Returns how the solve ended. */
  public Status status() {
    return summary.status;
  }

  /**
   * Returns the error of the point or certificate, measured on the original data: the largest of
   * the six DIMACS errors for a program, and a scale-free measure for a complementarity problem.
   */
  public double error() {
    return summary.error;
  }

  /** Returns the unknowns, which can start the solve of a related problem. */
  public abstract Unknowns unknowns();

  /** Returns the number of iterations, over all attempts. */
  public int iterations() {
    int iterations = 0;
    for (Attempt attempt : summary.attempts) {
      iterations += attempt.iterations();
    }
    return iterations;
  }

  /** Returns the runs of methods that made up the solve, in order. Most solves take one or two. */
  public List<Attempt> attempts() {
    return summary.attempts;
  }

  /** Returns whether the answer was polished, so that it is exactly complementary. */
  public boolean isPolished() {
    return summary.polished;
  }

  /**
   * Returns whether M was found not to be monotone. Above order 150 it is tested in full only after
   * a failure, so false is no proof that it is monotone.
   */
  public boolean isNotMonotone() {
    return summary.notMonotone;
  }

  /**
   * Returns a magnitude that some unknown or multiplier of every solution must reach. Every
   * certificate has one, since rounding leaves it short of an exact proof; so does a solve that
   * failed because any solution is far away. For a box or contact problem it speaks of the unknowns
   * of its {@code complementarity()}.
   */
  public OptionalDouble sizeBound() {
    return summary.sizeBound > 0 ? OptionalDouble.of(summary.sizeBound) : OptionalDouble.empty();
  }

  /** Returns the method that produced the result, which is never {@link Algorithm#AUTO}. */
  public Algorithm algorithm() {
    return summary.algorithm;
  }

  /** Returns the name of the tensor backend that ran, such as {@code openblas}. */
  public String backend() {
    return summary.backend;
  }

  /** Returns the time of the whole solve, which is the sum of its phases. */
  public Duration solveTime() {
    return summary.phases.values().stream().reduce(Duration.ZERO, Duration::plus);
  }

  /** Returns the time spent in each phase. */
  public Map<Phase, Duration> phaseTimes() {
    return summary.phases;
  }

  /** Returns sentences for people, such as why the solve stalled. Their wording may change. */
  public List<String> notes() {
    return summary.notes;
  }

  @Override
  public String toString() {
    return status() + " after " + iterations() + " iterations, with error " + error();
  }
}
