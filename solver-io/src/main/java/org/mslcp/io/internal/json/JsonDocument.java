package org.mslcp.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import org.mslcp.io.internal.input.BadInput;

/** Parses a file that holds one JSON value, and turns faults of syntax into located ones. */
final class JsonDocument {
  /** NaN and Infinity are let through the parser so that the fault can name their place. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();

  private JsonDocument() {}

  /** Reads a value from a parser that stands at its first token. */
  @FunctionalInterface
  interface Body<T> {
    T read(JsonParser parser) throws IOException;
  }

  /**
   * Reads the document, which faults call {@code what}. Given bytes, the parser would refuse a
   * legacy code page even in a string that is passed over.
   */
  static <T> T read(InputStream in, String what, Body<T> body) throws IOException {
    try (JsonParser parser =
        FACTORY.createParser(new InputStreamReader(in, StandardCharsets.UTF_8))) {
      try {
        if (parser.nextToken() == null) {
          throw new BadInput("the file is empty but for white space");
        }
        T result = body.read(parser);
        if (parser.nextToken() != null) {
          throw new JsonCursor(parser).fault("text follows the end of " + what);
        }
        return result;
      } catch (JsonProcessingException fault) {
        throw new BadInput(parser.currentLocation().getLineNr(), syntaxFault(fault));
      }
    }
  }

  /** Drops the parser's advice to programmers, which follows the cause. */
  private static String syntaxFault(JsonProcessingException fault) {
    String message = fault.getOriginalMessage();
    if (message.contains("end-of-input")) {
      return "the file is cut off";
    }
    if (message.matches("Unexpected character \\('[Dd]'.*")) {
      return "malformed JSON: an unexpected D; write exponents with E";
    }
    return "malformed JSON: "
        + BadInput.printable(
            message.replaceFirst(
                "(?s)( \\(for \\w+ starting| \\(not recog|: enable `|, from `).*", ""));
  }
}
