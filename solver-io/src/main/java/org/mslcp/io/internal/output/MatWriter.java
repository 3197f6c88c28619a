package org.mslcp.io.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Writes variables to a level 5 MAT file, little-endian and uncompressed. */
public final class MatWriter {
  private static final String TITLE = "MATLAB 5.0 MAT-file, written by mslcp";
  private static final int TITLE_BYTES = 116;

  /** No subsystem data, version 0x0100, and the mark of the byte order. */
  private static final byte[] HEADER_END = {0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 'I', 'M'};

  private final OutputStream out;

  /** Writes the file's header. */
  public MatWriter(OutputStream out) throws IOException {
    this.out = out;
    String title = TITLE + " ".repeat(TITLE_BYTES - TITLE.length());
    out.write(title.getBytes(StandardCharsets.US_ASCII));
    out.write(HEADER_END);
  }

  public void write(String name, MatData value) throws IOException {
    MatData.Element element = value.named(name);
    if (element.length() > Integer.MAX_VALUE) {
      throw new IOException(name + " exceeds a MAT file's limit of 2 GiB for one variable");
    }
    element.writeTo(out);
  }
}
