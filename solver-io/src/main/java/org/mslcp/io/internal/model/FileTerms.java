package org.mslcp.io.internal.model;

import java.io.IOException;
import org.mslcp.Solution;
import org.mslcp.Status;
import org.mslcp.Unknowns;
import org.mslcp.Verification;

/** Translates between a solution and the terms of the file that its problem came from. */
public interface FileTerms {
  /** The file's word for the problem's status, and equally the problem's for the file's. */
  default Status status(Status status) {
    return status;
  }

  /** Whether {@link #describe} would give factors to a sink that takes them. */
  default boolean hasFactors(Solution solution) {
    return false;
  }

  /** Hands over the vectors of a solution that fits the problem. */
  void describe(Solution solution, VectorSink sink) throws IOException;

  /**
   * The inverse of {@link #describe}, for the problem's own status. What follows from the unknowns
   * is never read: it is computed and shown to {@link VectorSource#confirming}.
   */
  Unknowns restore(Status status, VectorSource source) throws IOException;

  /** Names the row or column that a {@link Verification.Measure} points to. */
  String place(Verification.Part part, int index);
}
