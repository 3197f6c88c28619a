package org.mslcp.io.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.mslcp.Solution;
import org.mslcp.io.internal.model.Terms;
import org.mslcp.io.internal.model.VectorSink;
import org.mslcp.io.internal.solution.SolutionHeader;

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
      for (Map.Entry<String, Object> member : SolutionHeader.of(solution, terms).entrySet()) {
        json.writeObjectField(member.getKey(), member.getValue());
      }
      terms.describe(solution, new JsonSolutionWriter(json));
      json.writeEndObject();
      json.writeRaw('\n');
    }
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
