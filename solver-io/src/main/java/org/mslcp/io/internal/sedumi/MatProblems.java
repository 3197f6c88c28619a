package org.mslcp.io.internal.sedumi;

import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.mat.MatFile;
import org.mslcp.io.internal.model.ParsedProblem;
import org.mslcp.io.internal.model.StatedCones;

/** Tells by its variables whether a MAT file holds SeDuMi's problem, or M and q. */
public final class MatProblems {
  private static final Set<String> VARIABLES =
      UnreadVariables.withProblemPartNames(
          "A", "At", "b", "c", "K", "M", "q", "l", "u", "lb", "ub");

  private MatProblems() {}

  public static ParsedProblem read(InputStream in, StatedCones cones) throws IOException {
    UnreadVariables unread = new UnreadVariables();
    Variables variables = new Variables(MatFile.read(in, VARIABLES, unread::add));
    boolean sedumi = variables.has("K") && variables.has("b") && variables.has("c");
    if (!sedumi && variables.has("M")) {
      return new MatComplementarity(variables).problem(cones, unread);
    }
    if (cones.isStated()) {
      throw new BadInput("the cones of a SeDuMi file are its K, so no others can be stated");
    }
    return new SedumiReader(variables).result(unread);
  }
}
