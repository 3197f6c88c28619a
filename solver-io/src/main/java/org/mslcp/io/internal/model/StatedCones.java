package org.mslcp.io.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mslcp.ComplementarityProblem;
import org.mslcp.Cone;
import org.mslcp.io.internal.input.BadInput;

/**
 * The cones of a problem whose file holds only M and q.
 *
 * @param cones none, if every unknown that is not free is nonnegative
 */
public record StatedCones(@Nullable ConeRuns cones, int free) {
  /** Whether the user stated anything. */
  public boolean isStated() {
    return cones != null || free > 0;
  }

  /** Refuses an M, declared on a line, whose shape does not suit. */
  public void requireFit(int rows, int columns, long line) {
    String shape = "M is " + rows + " x " + columns + ", but ";
    if (rows != columns) {
      throw new BadInput(line, shape + "it must be square");
    }
    if (free > rows) {
      throw new BadInput(line, shape + free + " unknowns are to be free");
    }
    if (cones != null && cones.dimension() != rows - free) {
      throw new BadInput(
          line,
          shape
              + "the cones have "
              + cones.dimension()
              + " coordinates and "
              + free
              + " unknowns are free");
    }
  }

  public ParsedProblem problem(Entries matrix, double[] offset) {
    int size = offset.length;
    ComplementarityProblem problem =
        ComplementarityProblem.builder()
            .cones(cones == null ? List.of(Cone.nonnegative(size - free)) : cones.expand())
            .free(free)
            .matrix(matrix.toMatrix(size, size))
            .offset(offset)
            .build();
    return new ParsedProblem(problem, new ComplementarityTerms(problem), List.of());
  }
}
