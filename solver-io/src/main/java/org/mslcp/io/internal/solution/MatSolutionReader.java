package org.mslcp.io.internal.solution;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.TreeMap;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.mat.MatFile;
import org.mslcp.io.internal.mat.MatValue;

/** Reads a solution from the variables of a MAT file. Vectors may be rows or columns. */
public final class MatSolutionReader {
  private MatSolutionReader() {}

  public static Parts read(InputStream in) throws IOException {
    Map<String, MatValue> variables = new TreeMap<>(MatFile.read(in, Parts.KEYS));
    Parts parts = new Parts();
    try {
      variables.forEach((key, variable) -> parts.add(key, value(key, variable), 0));
    } catch (BadInput fault) {
      // A later version is the better cause.
      if (variables.get("version") instanceof MatValue.Numeric version) {
        parts.add("version", value("version", version), 0);
      }
      parts.requireKnownFormat();
      throw fault;
    }
    return parts;
  }

  private static Parts.Value value(String key, MatValue variable) {
    if (variable instanceof MatValue.Chars chars) {
      return new Parts.Word(chars.text());
    }
    if (variable instanceof MatValue.Cells cells) {
      return new Parts.Items(cells.values().stream().map(cell -> value(key, cell)).toList());
    }
    if (variable instanceof MatValue.Numeric numbers
        && !numbers.complex()
        && Math.min(numbers.rows(), numbers.columns()) <= 1) {
      return new Parts.Numbers(
          numbers.finite(key).length(), () -> numbers.entries().toVector((int) numbers.length()));
    }
    throw new BadInput(key + " must be a real vector, a text, or a cell array of those");
  }
}
