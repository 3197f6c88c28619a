package org.mslcp.io.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import org.mslcp.ProgramSolution;
import org.mslcp.Solution;
import org.mslcp.io.internal.model.Terms;
import org.mslcp.io.internal.model.VectorSink;

/** Writes version 1 of the JSON solution. */
public final class JsonSolutionWriter implements VectorSink {
  /** The fast writer gives the shortest digits that read back as the same double. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private final JsonGenerator json;

  private JsonSolutionWriter(JsonGenerator json) {
    this.json = json;
  }

  public static void write(Solution solution, Terms terms, OutputStream out) throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      json.writeStartObject();
      json.writeStringField("format", "mslcp-solution");
      json.writeNumberField("version", 1);
      json.writeStringField("status", label(terms.status(solution.status())));
      json.writeStringField("algorithm", label(solution.algorithm()));
      json.writeStringField("backend", solution.backend());
      json.writeNumberField("iterations", solution.iterations());
      json.writeNumberField("solveSeconds", solution.solveTime().toNanos() / 1e9);
      // JSON has no infinity, and the error of a diverged point can overflow.
      double error = solution.error();
      json.writeNumberField("error", Double.isFinite(error) ? error : Double.MAX_VALUE);
      if (solution instanceof ProgramSolution answer
          && Double.isFinite(answer.objective().orElse(Double.NaN))) {
        json.writeNumberField("objective", answer.objective().getAsDouble());
      }
      terms.describe(solution, new JsonSolutionWriter(json));
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  @Override
  public void vector(String key, double[] values) throws IOException {
    json.writeFieldName(key);
    json.writeArray(values, 0, values.length);
  }

  @Override
  public void blocks(String key, List<double[]> blocks) throws IOException {
    json.writeArrayFieldStart(key);
    for (double[] block : blocks) {
      json.writeArray(block, 0, block.length);
    }
    json.writeEndArray();
  }

  @Override
  public void names(String key, List<String> names) throws IOException {
    json.writeFieldName(key);
    json.writeArray(names.toArray(String[]::new), 0, names.size());
  }
}
