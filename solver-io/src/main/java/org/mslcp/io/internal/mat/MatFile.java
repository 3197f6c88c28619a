package org.mslcp.io.internal.mat;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.input.Expansion;

/** Reads chosen variables from a level 5 MAT file of either byte order. */
public final class MatFile {
  private static final int HEADER_BYTES = 128;

  /** MATLAB's own limit on a variable, which is given to all of them together. */
  private static final long UNPACKED_BYTES = 2L << 30;

  private final Expansion expansion =
      new Expansion(UNPACKED_BYTES, "save only the problem, with its matrices sparse");
  private final Set<String> wanted;
  private final Consumer<String> passed;
  private final ByteOrder order;
  private final Map<String, MatValue> variables = new HashMap<>();

  private MatFile(Set<String> wanted, Consumer<String> passed, ByteOrder order) {
    this.passed = passed;
    this.wanted = wanted;
    this.order = order;
  }

  /** Returns those of the wanted variables that the file holds. */
  public static Map<String, MatValue> read(InputStream bytes, Set<String> wanted)
      throws IOException {
    return read(bytes, wanted, name -> {});
  }

  /** The same, and shows the name of each other variable. */
  public static Map<String, MatValue> read(
      InputStream bytes, Set<String> wanted, Consumer<String> passed) throws IOException {
    PushbackInputStream in = new PushbackInputStream(bytes);
    MatFile file = new MatFile(wanted, passed, byteOrder(in.readNBytes(HEADER_BYTES)));
    for (int first = in.read(); first >= 0; first = in.read()) {
      in.unread(first);
      Element element = Element.next(in, file.order);
      if (element.type() == Element.COMPRESSED) {
        file.readCompressed(element);
      } else {
        file.readVariable(element);
      }
      element.finish();
    }
    return file.variables;
  }

  private static ByteOrder byteOrder(byte[] bytes) {
    String header = new String(bytes, StandardCharsets.ISO_8859_1);
    if (bytes.length < HEADER_BYTES && header.startsWith("MATLAB")) {
      throw new BadInput("the MAT file is cut off inside its header");
    }
    if (bytes.length < HEADER_BYTES || !(header.endsWith("IM") || header.endsWith("MI"))) {
      throw new BadInput("not a level 5 MAT file; save with the option -v7");
    }
    return header.endsWith("IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }

  private void readCompressed(Element element) throws IOException {
    try (InputStream inflated =
        new BufferedInputStream(
            expansion.unpacked(new InflaterInputStream(expansion.packed(element))))) {
      readVariable(Element.next(inflated, order));
      // The checksum comes last.
      inflated.transferTo(OutputStream.nullOutputStream());
    } catch (ZipException | EOFException fault) {
      throw Element.corrupt("a compressed variable does not unpack (" + fault.getMessage() + ")");
    }
  }

  private void readVariable(Element element) throws IOException {
    MatArray array = MatArray.open(element);
    if (wanted.contains(array.name())) {
      variables.put(array.name(), array.read());
    } else if (!array.name().isEmpty()) {
      passed.accept(array.name());
    }
  }
}
