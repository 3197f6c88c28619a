package org.mslcp;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.mslcp.internal.plan.Trial;
import org.mslcp.internal.problem.Result;

/**
 * The outcome of a solve. Its vectors are finite: an answer, a certificate or the best point found,
 * as the {@link #status} says.
 */
public abstract sealed class Solution
    permits ComplementaritySolution, ProgramSolution, BoxSolution, ContactSolution {
  private final Result result;

  Solution(Result result) {
    this.result = result;
  }

  /** The solution of the kind that a problem has. */
  static Solution of(Problem problem, Result result) {
    if (problem instanceof ConicProgram program) {
      return new ProgramSolution(result, program.parts());
    }
    if (problem instanceof SmoothProgram smooth) {
      return new ProgramSolution(result, smooth.program().parts());
    }
    if (problem instanceof ContactProblem contact) {
      return new ContactSolution(result, contact.form());
    }
    return problem instanceof BoxProblem
        ? new BoxSolution(result)
        : new ComplementaritySolution(result);
  }

  Result result() {
    return result;
  }

  /** Returns how the solve ended. */
  public Status status() {
    return result.status();
  }

  /**
   * Returns the error of the point or certificate, measured on the original data: the largest of
   * the six DIMACS errors for a program, and a scale-free measure for a complementarity problem.
   */
  public double error() {
    return result.error();
  }

  /** Returns the unknowns, which can start the solve of a related problem. */
  public Unknowns unknowns() {
    return new Unknowns(result.unknowns());
  }

  /** Returns the number of iterations, over all attempts. */
  public int iterations() {
    return result.trials().stream().mapToInt(Trial::iterations).sum();
  }

  /** Returns the runs of methods that made up the solve, in order. Most solves take one or two. */
  public List<Attempt> attempts() {
    return result.trials().stream().map(Attempt::new).toList();
  }

  /** Returns whether the answer was polished, so that it is exactly complementary. */
  public boolean isPolished() {
    return result.polished();
  }

  /**
   * Returns whether M was found not to be monotone. Above order 150 it is tested in full only after
   * a failure, so false is no proof that it is monotone.
   */
  public boolean isNotMonotone() {
    return result.notMonotone();
  }

  /**
   * Returns a magnitude that some unknown or multiplier of every solution must reach. Every
   * certificate has one, since rounding leaves it short of an exact proof; so does a solve that
   * failed because any solution is far away. For a box or contact problem it speaks of the unknowns
   * of its {@code complementarity()}.
   */
  public OptionalDouble sizeBound() {
    return result.sizeBound() > 0 ? OptionalDouble.of(result.sizeBound()) : OptionalDouble.empty();
  }

  /** Returns the method that produced the result, which is never {@link Algorithm#AUTO}. */
  public Algorithm algorithm() {
    return result.algorithm();
  }

  /** Returns the name of the tensor backend that ran, such as {@code openblas}. */
  public String backend() {
    return result.backend();
  }

  /** Returns the time of the whole solve, which is the sum of its phases. */
  public Duration solveTime() {
    return result.phases().values().stream().reduce(Duration.ZERO, Duration::plus);
  }

  /** Returns the time spent in each phase. */
  public Map<Phase, Duration> phaseTimes() {
    return result.phases();
  }

  /** Returns sentences for people, such as why the solve stalled. Their wording may change. */
  public List<String> notes() {
    return result.notes();
  }

  @Override
  public String toString() {
    return status() + " after " + iterations() + " iterations, with error " + error();
  }
}
