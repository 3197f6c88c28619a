package org.mslcp;

import java.util.List;

/** Something that a {@link Solver} solves. */
public sealed interface Problem permits ComplementarityProblem, ConicProgram {
  /** Returns the cones, in the order of their coordinates. */
  List<Cone> cones();
}
