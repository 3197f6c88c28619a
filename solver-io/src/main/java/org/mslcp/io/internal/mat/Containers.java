package org.mslcp.io.internal.mat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.mslcp.io.internal.input.Text;

/** Decodes text and cell arrays, from an array element whose header has been read. */
final class Containers {
  static final int CELL = 1;
  static final int CHAR = 4;

  private static final int UINT16 = 4;
  private static final int UTF16 = 17;

  private Containers() {}

  /** Text is stored as UTF-8, or as 16-bit units in the only byte order that MATLAB still has. */
  static MatValue chars(Element array) throws IOException {
    if (array.isExhausted()) {
      return new MatValue.Chars("");
    }
    Element data = array.child();
    byte[] bytes = data.bytes();
    return new MatValue.Chars(
        data.type() == UINT16 || data.type() == UTF16
            ? new String(bytes, StandardCharsets.UTF_16LE)
            : Text.string(bytes, 0, bytes.length));
  }

  /** The list grows with the data, and is not descended into, which bounds the nesting. */
  static MatValue cells(Element array, String name) throws IOException {
    List<MatValue> values = new ArrayList<>();
    while (!array.isExhausted()) {
      Element cell = array.child();
      values.add(MatArray.open(cell).readPlain(name + "{" + (values.size() + 1) + "}"));
      cell.finish();
    }
    return new MatValue.Cells(values);
  }
}
