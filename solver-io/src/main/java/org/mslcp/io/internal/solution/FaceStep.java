package org.mslcp.io.internal.solution;

import java.util.ArrayList;
import java.util.List;
import org.mslcp.Matrix;
import org.mslcp.ProgramSolution;
import org.mslcp.Solution;
import org.mslcp.io.internal.model.DoubleList;
import org.mslcp.io.internal.model.IntList;

/** One step to a {@linkplain ProgramSolution#face face}, as solution files hold it. */
public record FaceStep(int[] indices, double[] values) {
  /** The steps of a solution, which has none unless it holds only on a face. */
  public static List<FaceStep> of(Solution solution) {
    Matrix face = solution instanceof ProgramSolution answer ? answer.face().orElse(null) : null;
    if (face == null) {
      return List.of();
    }
    List<IntList> indices = new ArrayList<>();
    List<DoubleList> values = new ArrayList<>();
    for (int step = 0; step < face.columns(); step++) {
      indices.add(new IntList());
      values.add(new DoubleList());
    }
    face.forEachEntry(
        (row, step, value) -> {
          indices.get(step).add(row);
          values.get(step).add(value);
        });
    List<FaceStep> steps = new ArrayList<>();
    for (int step = 0; step < face.columns(); step++) {
      steps.add(new FaceStep(indices.get(step).toArray(), values.get(step).toArray()));
    }
    return steps;
  }
}
