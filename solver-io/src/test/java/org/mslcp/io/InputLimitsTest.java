package org.mslcp.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;

/** Past each limit there is a refusal that names it, in a JVM whose heap has 256 MB. */
class InputLimitsTest extends FileFixture {
  private static final int MIB = 1 << 20;

  /** Prints a line for each file, and then one for an endless stream. */
  static final class Reader {
    private Reader() {}

    public static void main(String[] files) {
      for (String file : files) {
        try {
          System.out.println("read as " + ProblemFile.read(Path.of(file)).format());
        } catch (ProblemFileException fault) {
          System.out.println(fault.getMessage());
        }
      }
      try {
        ProblemFile.read(endless(), "-");
      } catch (ProblemFileException fault) {
        System.out.println(fault.getMessage());
      }
    }

    private static InputStream endless() {
      return new InputStream() {
        @Override
        public int read() {
          return 0;
        }

        @Override
        public int read(byte[] into, int from, int length) {
          return length;
        }
      };
    }
  }

  private final Map<Path, String> expected = new LinkedHashMap<>();

  /** A gzip file of a beginning and many copies of a filling. */
  private static byte[] vast(byte[] beginning, String filling, int mebibytes) {
    ByteArrayOutputStream parts = new ByteArrayOutputStream();
    parts.writeBytes(SavedForm.GZIP.of(beginning));
    byte[] part = SavedForm.GZIP.of(filling.repeat(MIB / filling.length()).getBytes(UTF_8));
    for (int k = 0; k < mebibytes; k++) {
      parts.writeBytes(part);
    }
    return parts.toByteArray();
  }

  private static byte[] vast(String beginning, String filling, int mebibytes) {
    return vast(beginning.getBytes(UTF_8), filling, mebibytes);
  }

  /** Rewrites the first block's header, whose checksum follows its eight bytes. */
  private static byte[] xzWithDictionary(int sizeCode) {
    byte[] bytes = SavedForm.XZ.of("ROWS\nENDATA".getBytes(UTF_8));
    bytes[16] = (byte) sizeCode;
    CRC32 checksum = new CRC32();
    checksum.update(bytes, 12, 8);
    return ByteBuffer.wrap(bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(20, (int) checksum.getValue())
        .array();
  }

  private void expect(String name, byte[] bytes, String outcome) throws IOException {
    expected.put(save(name, bytes), outcome);
  }

  private void expect(String name, String text, String outcome) throws IOException {
    expected.put(save(name, text), outcome);
  }

  @Test
  void refusesWhatIsPastALimitAndReadsWhatIsJustWithin() throws Exception {
    expectOfText();
    expectOfCompression();
    expectOfDeclaredSizes();
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-Xmx256m",
            "-XX:+UseParallelGC",
            "-cp",
            System.getProperty("java.class.path"),
            Reader.class.getName()));
    expected.keySet().forEach(path -> command.add(path.toString()));

    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);

    assertThat(process.waitFor()).as(output).isZero();
    List<String> outcomes = new ArrayList<>(expected.values());
    outcomes.add("the stream exceeds the limit");
    assertThat(output.lines().toList())
        .zipSatisfy(outcomes, (line, outcome) -> assertThat(line).contains(outcome));
  }

  private void expectOfText() throws IOException {
    expect("line.cbf", vast("VER\n", "1", 2000), "line 2: the line exceeds the limit");
    expect("long-line.mps", vast("ROWS\nENDATA", " ", 50), "read as MPS");
    expect("word.cbf", vast("VER\n", "1", 50), "line 2: a name or number exceeds the limit");
    expect("name.mps", vast("ROWS\n N ", "x", 50), "line 2: a name or number exceeds the limit");
    expect("nested.json", vast("{\"a\":", "[", 100), "nesting depth");
    expect("number.json", vast("{\"q\":[", "1", 300), "exceeds the maximum");
    expect("string.json", vast("{\"format\":\"", "x", 300), "exceeds the maximum");
    expect("key.json", vast("{\"", "x", 300), "exceeds the maximum");
  }

  private void expectOfCompression() throws IOException {
    expect(
        "bomb.json",
        vast("{\"a\":0,", " ", 2000),
        "the unpacked data exceeds the limit of 512 MiB");
    expect(
        "layers.mps",
        SavedForm.GZIP.of(SavedForm.GZIP.of(vast("ROWS", " ", 0))),
        "limit of 2 layers");
    expect("xz-9.mps", xzWithDictionary(28), "read as MPS");
    expect("dictionary.mps", xzWithDictionary(37), "the xz dictionary exceeds the limit of 64 MiB");
    ByteArrayOutputStream emptyParts = new ByteArrayOutputStream();
    byte[] part = SavedForm.GZIP.of(new byte[0]);
    for (int k = 0; k < 50_000; k++) {
      emptyParts.writeBytes(part);
    }
    expect("parts.mps", emptyParts.toByteArray(), "the file is empty");
  }

  private void expectOfDeclaredSizes() throws IOException {
    String cbf = "VER|3|OBJSENSE|MIN|VAR|%s 1|L+ %<s";
    expect("within.cbf", cbf.formatted(890_000), "read as CBF");
    expect("past.cbf", cbf.formatted(3_900_000), "variables are too many");
    expect("order.dat", "1|1|32000|1|1 2 3", "cut off");
    expect("size.dat", "2000000000 0 2000000000 2000000000 2000000000 2000000000 1", "ends before");
    ByteBuffer array = ByteBuffer.allocate(16).putInt(14).putInt(1 << 30).putInt(6).putInt(1 << 29);
    byte[] header = new MatBytes(ByteOrder.BIG_ENDIAN).file(array.array());
    expect("flags.mat", vast(header, "\1", 600), "header exceeds the limit");
  }
}
