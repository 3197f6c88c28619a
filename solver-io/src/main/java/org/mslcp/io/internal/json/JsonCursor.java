package org.mslcp.io.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.StringJoiner;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.input.Text;
import org.mslcp.io.internal.model.DoubleList;
import org.mslcp.io.internal.model.SizeLimits;
import org.mslcp.io.internal.model.Words;

/** Typed steps through a JSON stream. Each reads the value at the cursor, named by {@code what}. */
final class JsonCursor {
  private final JsonParser parser;

  JsonCursor(JsonParser parser) {
    this.parser = parser;
  }

  boolean atObject() {
    return parser.hasToken(JsonToken.START_OBJECT);
  }

  void requireObject(String what) throws IOException {
    require(atObject(), what, "an object");
  }

  void requireList(String what) throws IOException {
    require(parser.hasToken(JsonToken.START_ARRAY), what, "a list");
  }

  /** Moves to the value of the object's next member, if there is one. */
  boolean nextMember() throws IOException {
    return parser.nextToken() == JsonToken.FIELD_NAME && parser.nextToken() != null;
  }

  /** Moves past anything nested to the value of the document's next member, if there is one. */
  boolean nextOutermostMember() throws IOException {
    while (parser.nextToken() != null) {
      if (parser.hasToken(JsonToken.FIELD_NAME)
          && parser.getParsingContext().getNestingDepth() == 1) {
        return parser.nextToken() != null;
      }
    }
    return false;
  }

  String key() throws IOException {
    return parser.currentName();
  }

  /** Moves to the list's next element, if there is one. */
  boolean nextElement() throws IOException {
    return parser.nextToken() != JsonToken.END_ARRAY;
  }

  void skip() throws IOException {
    parser.skipChildren();
  }

  String string(String what) throws IOException {
    require(parser.hasToken(JsonToken.VALUE_STRING), what, "a string");
    require(Text.isIntact(parser.getText()), what, "saved as UTF-8");
    return parser.getText();
  }

  double number(String what) throws IOException {
    require(parser.currentToken().isNumeric(), what, "a number");
    double value = parser.getDoubleValue();
    require(Double.isFinite(value), what, "finite");
    return value;
  }

  /** A whole number from 0 up to the limit on dimensions. */
  int count(String what) throws IOException {
    double value = number(what);
    require(value >= 0 && value == Math.rint(value), what, "a whole number from 0 up");
    if (value > SizeLimits.DIMENSION) {
      throw fault(
          what + ", " + parser.getText() + ", exceeds the limit of " + SizeLimits.DIMENSION);
    }
    return (int) value;
  }

  double[] numbers(String what) throws IOException {
    requireList(what);
    String entry = "an entry of " + what;
    DoubleList values = new DoubleList();
    while (nextElement()) {
      values.add(number(entry));
    }
    return values.toArray();
  }

  /** A list of bounds, in which null stands for {@code absent} and infinity may be spelled out. */
  double[] bounds(String what, double absent) throws IOException {
    requireList(what);
    String entry = "an entry of " + what;
    DoubleList values = new DoubleList();
    while (nextElement()) {
      double value = parser.hasToken(JsonToken.VALUE_NULL) ? absent : bound();
      require(!Double.isNaN(value), entry, "a number, null, \"inf\" or \"-inf\"");
      values.add(value);
    }
    return values.toArray();
  }

  /** NaN for anything but a number or a word for infinity. */
  private double bound() throws IOException {
    if (parser.currentToken().isNumeric()) {
      return parser.getDoubleValue();
    }
    byte[] word = parser.getText().getBytes(StandardCharsets.UTF_8);
    double value = Text.number(word, 0, word.length);
    return Double.isInfinite(value) ? value : Double.NaN;
  }

  long line() {
    return parser.currentTokenLocation().getLineNr();
  }

  BadInput fault(String cause) {
    return new BadInput(line(), cause);
  }

  BadInput unknownKey(String owner) throws IOException {
    return fault(owner + " has no key " + BadInput.quote(key()));
  }

  private void require(boolean holds, String what, String expected) throws IOException {
    if (!holds) {
      throw fault(what + " must be " + expected + ", not " + BadInput.quote(parser.getText()));
    }
  }

  /** One of an enum's constants, spelled as {@code row-by-row} is for {@code ROW_BY_ROW}. */
  <E extends Enum<E>> E choice(String what, Class<E> type) throws IOException {
    String word = string(what);
    StringJoiner choices = new StringJoiner(" or ");
    for (E constant : type.getEnumConstants()) {
      if (Words.of(constant).equals(word)) {
        return constant;
      }
      choices.add(BadInput.quote(Words.of(constant)));
    }
    throw fault(what + " must be " + choices + ", not " + BadInput.quote(word));
  }

  /** Moves to the end of the document's present member, from anywhere within it. */
  void leaveOutermostMember() throws IOException {
    while (parser.getParsingContext().getNestingDepth() > 1) {
      parser.nextToken();
    }
  }
}
