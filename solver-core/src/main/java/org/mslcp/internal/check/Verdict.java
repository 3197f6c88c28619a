package org.mslcp.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mslcp.Status;
import org.mslcp.internal.model.Answer;

/**
 * A point or ray of a problem as it was given, its measured error, and what it shows.
 *
 * @param sizeBound a magnitude that some entry of every solution reaches; 0 if none is known
 * @param polished whether each pair of an unknown and its row is complementary but for rounding
 * @param notes sentences for people
 */
public record Verdict(
    Status status,
    Answer answer,
    double error,
    double sizeBound,
    boolean polished,
    List<String> notes) {
  public static boolean isCertificate(Status status) {
    return status == Status.INFEASIBLE || status == Status.DUAL_INFEASIBLE;
  }

  public boolean isCertificate() {
    return isCertificate(status);
  }

  /** Whether it is a solution or a certificate. */
  public boolean isProof() {
    return status == Status.SOLVED || isCertificate();
  }

  public double[] u() {
    return answer.u();
  }

  /** The same claim for another answer, such as that of a problem which this one restates. */
  public Verdict about(Answer other) {
    return new Verdict(status, other, error, sizeBound, false, notes);
  }

  public Verdict withNotes(List<String> further) {
    return further.isEmpty()
        ? this
        : new Verdict(
            status,
            answer,
            error,
            sizeBound,
            polished,
            Stream.concat(notes.stream(), further.stream()).toList());
  }

  /** The first of the rows Mu + q, without the rounding errors that polishing has left in them. */
  public double[] slack(double[] rows, int count) {
    double[] slack = Arrays.copyOf(rows, count);
    for (int k = 0; polished && k < count; k++) {
      slack[k] = u()[k] == 0 ? slack[k] : 0;
    }
    return slack;
  }
}
