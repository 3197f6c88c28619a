package org.mslcp.io.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.mslcp.Solution;
import org.mslcp.io.internal.model.FactorSink;
import org.mslcp.io.internal.model.FileTerms;
import org.mslcp.io.internal.solution.FaceStep;
import org.mslcp.io.internal.solution.SolutionHeader;

/** Writes the JSON solution. */
public final class JsonSolutionWriter implements FactorSink {
  /** The fast writer gives the shortest digits that read back as the same double. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private final JsonGenerator json;

  private JsonSolutionWriter(JsonGenerator json) {
    this.json = json;
  }

  public static void write(Solution solution, FileTerms terms, OutputStream out)
      throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      json.writeStartObject();
      for (Map.Entry<String, Object> member :
          SolutionHeader.of(solution, terms, terms.hasFactors(solution)).entrySet()) {
        json.writeObjectField(member.getKey(), member.getValue());
      }
      JsonSolutionWriter writer = new JsonSolutionWriter(json);
      terms.describe(solution, writer);
      writer.face(FaceStep.of(solution));
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private void face(List<FaceStep> steps) throws IOException {
    if (steps.isEmpty()) {
      return;
    }
    json.writeArrayFieldStart("face");
    for (FaceStep step : steps) {
      json.writeStartObject();
      json.writeFieldName("indices");
      json.writeArray(step.indices(), 0, step.indices().length);
      vector("values", step.values());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  @Override
  public void vector(String key, double[] values) throws IOException {
    json.writeFieldName(key);
    write(values);
  }

  @Override
  public void blocks(String key, List<double[]> blocks) throws IOException {
    blocks(key, blocks.size(), place -> Optional.empty(), blocks::get);
  }

  @Override
  public void blocks(
      String key,
      int count,
      IntFunction<Optional<double[][]>> factor,
      IntFunction<double[]> entries)
      throws IOException {
    json.writeArrayFieldStart(key);
    for (int place = 0; place < count; place++) {
      Optional<double[][]> vectors = factor.apply(place);
      if (vectors.isEmpty()) {
        write(entries.apply(place));
        continue;
      }
      json.writeStartObject();
      json.writeArrayFieldStart("factor");
      for (double[] vector : vectors.get()) {
        write(vector);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void write(double[] values) throws IOException {
    json.writeArray(values, 0, values.length);
  }

  @Override
  public void names(String key, List<String> names) throws IOException {
    json.writeFieldName(key);
    json.writeArray(names.toArray(String[]::new), 0, names.size());
  }
}
