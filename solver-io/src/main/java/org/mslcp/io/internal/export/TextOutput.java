package org.mslcp.io.internal.export;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.mslcp.io.internal.output.OutputFile;

/** Lines of words and numbers. Faults are unchecked within, so that visitors can write. */
final class TextOutput {
  private final Writer out;

  private TextOutput(Writer out) {
    this.out = out;
  }

  static OutputFile.Content content(Consumer<TextOutput> lines) {
    return stream -> {
      Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
      try {
        lines.accept(new TextOutput(out));
      } catch (UncheckedIOException fault) {
        throw fault.getCause();
      }
      out.flush();
    };
  }

  /** Writes fields with blanks between them. */
  void line(Object... fields) {
    try {
      for (int k = 0; k < fields.length; k++) {
        if (k > 0) {
          out.write(' ');
        }
        out.write(
            fields[k] instanceof Double number
                ? RoundTripNumbers.text(number)
                : fields[k].toString());
      }
      out.write('\n');
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }
}
