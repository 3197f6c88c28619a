package org.mslcp.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import org.mslcp.Verification;
import org.mslcp.io.SolutionCheck;

/** What {@code verify} found, for people or for scripts. */
final class CheckReport {
  private CheckReport() {}

  static void printText(SolutionCheck check, PrintWriter out) {
    Verification found = check.verification();
    out.println(Labels.field("claim", Labels.of(check.claim())));
    out.println(Labels.field("verdict", check.holds() ? "holds" : "does not hold"));
    check.law().ifPresent(law -> out.println(Labels.field("friction", Labels.of(law))));
    found.objective().ifPresent(value -> print("objective", out, "%.9g", value));
    print("error", out, "%.1e (tolerance %.1e)", found.error(), found.tolerance());
    for (Verification.Measure measure : found.measures()) {
      out.printf(
          Locale.ROOT,
          "  %-17s%.1e%s%n",
          Labels.of(measure.part()),
          measure.error(),
          check.place(measure).map(name -> "  " + name).orElse(""));
    }
    String place = check.worstPlace().map(name -> ": " + name).orElse("");
    out.println(Labels.field("worst", Labels.of(found.worst().part()) + place));
    check.contradictions().forEach(sentence -> out.println(Labels.field("wrong", sentence)));
    check
        .holdsUnder()
        .ifPresent(
            law ->
                print("note", out, "it holds under the other law of friction, %s", Labels.of(law)));
  }

  private static void print(String name, PrintWriter out, String format, Object... values) {
    out.println(Labels.field(name, String.format(Locale.ROOT, format, values)));
  }

  static void printJson(SolutionCheck check, PrintWriter out) throws IOException {
    Verification found = check.verification();
    JsonFactory factory =
        JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();
    try (JsonGenerator json = factory.createGenerator(out)) {
      json.writeStartObject();
      json.writeBooleanField("holds", check.holds());
      json.writeStringField("claim", Labels.of(check.claim()));
      if (check.law().isPresent()) {
        json.writeStringField("friction", Labels.of(check.law().get()));
      }
      if (check.holdsUnder().isPresent()) {
        json.writeStringField("holdsUnder", Labels.of(check.holdsUnder().get()));
      }
      writeError("error", found.error(), json);
      json.writeNumberField("tolerance", found.tolerance());
      if (Double.isFinite(found.objective().orElse(Double.NaN))) {
        json.writeNumberField("objective", found.objective().getAsDouble());
      }
      json.writeObjectFieldStart("measures");
      for (Verification.Measure measure : found.measures()) {
        writeError(Labels.of(measure.part()), measure.error(), json);
      }
      json.writeEndObject();
      json.writeStringField("worst", Labels.of(found.worst().part()));
      if (check.worstPlace().isPresent()) {
        json.writeStringField("place", check.worstPlace().get());
      }
      json.writeFieldName("contradictions");
      json.writeArray(
          check.contradictions().toArray(String[]::new), 0, check.contradictions().size());
      json.writeEndObject();
    }
    out.println();
  }

  /** JSON has no infinity. */
  private static void writeError(String key, double error, JsonGenerator json) throws IOException {
    json.writeNumberField(key, Math.min(error, Double.MAX_VALUE));
  }
}
