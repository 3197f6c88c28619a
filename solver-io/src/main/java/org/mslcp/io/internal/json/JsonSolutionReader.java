package org.mslcp.io.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.model.DoubleList;
import org.mslcp.io.internal.solution.Parts;

/** Reads the members of a JSON solution, in any order, and passes over unknown ones. */
public final class JsonSolutionReader {
  private final JsonParser parser;
  private final JsonCursor json;
  private final Parts parts = new Parts();

  private JsonSolutionReader(JsonParser parser) {
    this.parser = parser;
    json = new JsonCursor(parser);
  }

  public static Parts read(InputStream in) throws IOException {
    return JsonDocument.read(
        in, "the solution", parser -> new JsonSolutionReader(parser).readDocument());
  }

  private Parts readDocument() throws IOException {
    json.requireObject("the solution");
    try {
      while (json.nextMember()) {
        readMember();
      }
    } catch (BadInput fault) {
      // A wrong format or a later version is the better cause, wherever its key stands.
      while (json.nextOutermostMember()) {
        if (json.key().equals("format") || json.key().equals("version")) {
          readMember();
        }
      }
      parts.requireKnownFormat();
      throw fault;
    }
    return parts;
  }

  private void readMember() throws IOException {
    String key = json.key();
    long line = json.line();
    if (Parts.KEYS.contains(key)) {
      parts.add(key, atList() ? list(key) : scalar(key), line);
    } else {
      json.skip();
    }
  }

  private Parts.Value scalar(String key) throws IOException {
    return atText() ? new Parts.Word(json.string(key)) : Parts.Numbers.of(json.number(key));
  }

  /** The first element tells whether this is a vector, or a list of blocks or names. */
  private Parts.Value list(String key) throws IOException {
    String entry = "an entry of " + key;
    boolean more = json.nextElement();
    if (!atList() && !atText() && !json.atObject()) {
      DoubleList numbers = new DoubleList();
      for (; more; more = json.nextElement()) {
        numbers.add(json.number(entry));
      }
      return Parts.Numbers.of(numbers.toArray());
    }
    List<Parts.Value> items = new ArrayList<>();
    for (; more; more = json.nextElement()) {
      items.add(
          json.atObject()
              ? (key.equals("face") ? step() : factor(key))
              : atList() ? Parts.Numbers.of(json.numbers("a block of " + key)) : scalar(entry));
    }
    return new Parts.Items(items);
  }

  private Parts.Value step() throws IOException {
    long line = json.line();
    double[] indices = null;
    double[] values = null;
    while (json.nextMember()) {
      switch (json.key()) {
        case "indices" -> indices = json.numbers("the indices of a step of face");
        case "values" -> values = json.numbers("the values of a step of face");
        default -> json.skip();
      }
    }
    if (indices == null || values == null) {
      throw new BadInput(line, "a step of face needs \"indices\" and \"values\"");
    }
    if (indices.length != values.length) {
      throw new BadInput(line, "a step of face must have as many indices as values");
    }
    return Parts.Numbers.of(
        DoubleStream.concat(DoubleStream.of(indices), DoubleStream.of(values)).toArray());
  }

  private Parts.Value factor(String key) throws IOException {
    long line = json.line();
    List<double[]> vectors = null;
    while (json.nextMember()) {
      if (!json.key().equals("factor")) {
        json.skip();
        continue;
      }
      json.requireList("a factor of " + key);
      vectors = new ArrayList<>();
      while (json.nextElement()) {
        vectors.add(json.numbers("a vector of a factor of " + key));
      }
    }
    if (vectors == null) {
      throw new BadInput(line, "a block of " + key + " that is an object needs a \"factor\"");
    }
    return new Parts.Factor(vectors);
  }

  private boolean atList() {
    return parser.hasToken(JsonToken.START_ARRAY);
  }

  private boolean atText() {
    return parser.hasToken(JsonToken.VALUE_STRING);
  }
}
