package org.mslcp.io.internal.model;

import java.io.IOException;
import org.mslcp.Solution;
import org.mslcp.Status;

/** States a solution in the terms of the file that its problem came from. */
public interface Terms {
  default Status status(Status status) {
    return status;
  }

  /** Hands over the vectors of a solution that fits the problem. */
  void describe(Solution solution, VectorSink sink) throws IOException;
}
