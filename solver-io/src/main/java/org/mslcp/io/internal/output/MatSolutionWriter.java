package org.mslcp.io.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.mslcp.Solution;
import org.mslcp.io.internal.model.FileTerms;
import org.mslcp.io.internal.model.VectorSink;
import org.mslcp.io.internal.solution.FaceStep;
import org.mslcp.io.internal.solution.SolutionHeader;

/** Writes each member of the JSON solution as a variable of a MAT file. */
public final class MatSolutionWriter implements VectorSink {
  private final MatWriter mat;

  private MatSolutionWriter(MatWriter mat) {
    this.mat = mat;
  }

  public static void write(Solution solution, FileTerms terms, OutputStream out)
      throws IOException {
    MatWriter mat = new MatWriter(out);
    for (Map.Entry<String, Object> member : SolutionHeader.of(solution, terms, false).entrySet()) {
      mat.write(
          member.getKey(),
          member.getValue() instanceof Number number
              ? MatData.column(number.doubleValue())
              : MatData.text(member.getValue().toString()));
    }
    terms.describe(solution, new MatSolutionWriter(mat));
    List<FaceStep> steps = FaceStep.of(solution);
    if (!steps.isEmpty()) {
      mat.write("face", MatData.cells(steps.stream().map(MatSolutionWriter::column).toList()));
    }
  }

  /** Its indices, and then its values. */
  private static MatData column(FaceStep step) {
    return MatData.column(
        DoubleStream.concat(
                Arrays.stream(step.indices()).asDoubleStream(), Arrays.stream(step.values()))
            .toArray());
  }

  @Override
  public void vector(String key, double[] values) throws IOException {
    mat.write(key, MatData.column(values));
  }

  @Override
  public void blocks(String key, List<double[]> blocks) throws IOException {
    mat.write(key, MatData.cells(blocks.stream().map(MatData::column).toList()));
  }

  @Override
  public void names(String key, List<String> names) throws IOException {
    mat.write(key, MatData.cells(names.stream().map(MatData::text).toList()));
  }
}
