package org.mslcp.internal.solve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mslcp.internal.check.Verdict;

/**
 * What a solve found.
 *
 * @param polished whether each pair of an unknown and its row is complementary but for rounding
 * @param notMonotone whether M was found not to be monotone
 */
public record Result(
    Verdict verdict,
    List<Trial> trials,
    List<String> notes,
    boolean polished,
    boolean notMonotone) {
  public boolean isCertificate() {
    return verdict.isCertificate();
  }

  /** The method of the last attempt, apart from those that only pivot. */
  public MethodKind method() {
    return trials.stream()
        .map(trial -> trial.attempt().method())
        .filter(method -> method != MethodKind.POLISHING && method != MethodKind.ACTIVE_SET)
        .reduce(MethodKind.PREDICTOR_CORRECTOR, (earlier, later) -> later);
  }

  public Result withNote(String note) {
    return new Result(
        verdict,
        trials,
        Stream.concat(notes.stream(), Stream.of(note)).toList(),
        polished,
        notMonotone);
  }

  /** The first of the rows Mu + q, without the rounding errors that polishing has left in them. */
  public double[] slack(double[] rows, int count) {
    double[] slack = Arrays.copyOf(rows, count);
    for (int k = 0; polished && k < count; k++) {
      slack[k] = verdict.u()[k] == 0 ? slack[k] : 0;
    }
    return slack;
  }
}
