package org.mslcp.io.internal.input;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** The one place where files are opened and unpacked. Every reader gets its bytes from here. */
public final class Input {
  private static final int BUFFER_BYTES = 1 << 16;

  private final String name;
  private final Source source;

  @FunctionalInterface
  private interface Source {
    InputStream open() throws IOException;
  }

  /** Turns unpacked bytes into something. */
  @FunctionalInterface
  public interface Parser<T> {
    T parse(InputStream bytes) throws IOException;
  }

  private Input(String name, Source source) {
    this.name = name.toLowerCase(Locale.ROOT);
    this.source = source;
  }

  public static Input of(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new BadInput("is a folder, not a file");
    }
    String name = String.valueOf(path.getFileName());
    if (Files.isRegularFile(path)) {
      return new Input(name, () -> Files.newInputStream(path));
    }
    try (InputStream pipe = Files.newInputStream(path)) {
      return of(pipe, name);
    }
  }

  /** Takes the rest of a stream, and leaves it open. The name serves only for its extension. */
  public static Input of(InputStream stream, String name) throws IOException {
    byte[] held = stream.readAllBytes();
    return new Input(name, () -> new ByteArrayInputStream(held));
  }

  /** What follows the last dot of the name, in lower case, once any {@code .gz} is dropped. */
  public String extension() {
    String plain = name.endsWith(".gz") ? name.substring(0, name.length() - 3) : name;
    int dot = plain.lastIndexOf('.');
    return dot < 0 ? "" : plain.substring(dot + 1);
  }

  /** Runs a parser on the content from its beginning. It may be called again. */
  public <T> T read(Parser<T> parser) throws IOException {
    try (InputStream raw = new BufferedInputStream(source.open())) {
      return startsWithGzipMark(raw) ? parseGzip(raw, parser) : parser.parse(nonEmpty(raw));
    }
  }

  private static boolean startsWithGzipMark(InputStream raw) throws IOException {
    raw.mark(2);
    boolean gzip = raw.read() == 0x1f && raw.read() == 0x8b;
    raw.reset();
    return gzip;
  }

  /**
   * The checksum comes last, so the stream is drained after the parser stops. That holds after a
   * fault too: damaged data unpacks to nonsense, and the damage is the cause to report.
   */
  private static <T> T parseGzip(InputStream raw, Parser<T> parser) throws IOException {
    try (InputStream bytes = new BufferedInputStream(new GZIPInputStream(raw, BUFFER_BYTES))) {
      T result;
      try {
        result = parser.parse(nonEmpty(bytes));
      } catch (BadInput fault) {
        bytes.transferTo(OutputStream.nullOutputStream());
        throw fault;
      }
      bytes.transferTo(OutputStream.nullOutputStream());
      return result;
    } catch (EOFException fault) {
      throw new IOException("the gzip data is cut off", fault);
    } catch (ZipException fault) {
      throw new IOException("the gzip data is corrupt (" + fault.getMessage() + ")", fault);
    }
  }

  private static InputStream nonEmpty(InputStream bytes) throws IOException {
    bytes.mark(1);
    if (bytes.read() < 0) {
      throw new BadInput("the file is empty");
    }
    bytes.reset();
    return bytes;
  }
}
