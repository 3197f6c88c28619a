package org.mslcp.benchmarks.tools;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;
import org.mslcp.io.Format;
import org.mslcp.io.ProblemFile;

/** Writes a problem as a plain sparse SDPA file: min c'x with Σ xₖFₖ − F₀ semidefinite. */
final class SdpaFile {
  private final Writer out;

  /** By its first row, each diagonal block and each column of a PSD block. */
  private final TreeMap<Integer, Run> runs = new TreeMap<>();

  private record Run(int block, int first, boolean diagonal) {}

  private SdpaFile(Writer out) {
    this.out = out;
  }

  /**
   * Unpacks or converts a file.
   *
   * @throws IOException if it is unreadable, or holds no pure SDP
   */
  static void prepare(Path source, Path target) throws IOException {
    ProblemFile file = ProblemFile.read(source);
    if (file.format() == Format.SDPA) {
      unpack(source, target);
    } else if (file.problem() instanceof ConicProgram program && isPureSdp(program)) {
      try (Writer out = Files.newBufferedWriter(target)) {
        new SdpaFile(out).write(program);
      } catch (UncheckedIOException e) {
        throw new IOException("cannot write " + target, e);
      }
    } else {
      throw new IOException(
          source + ": not a linear objective over PSD blocks and nonnegative rows alone");
    }
  }

  private static void unpack(Path source, Path target) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(source))) {
      in.mark(2);
      boolean gzipped = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
      in.reset();
      try (InputStream plain = gzipped ? new GZIPInputStream(in) : in) {
        Files.copy(plain, target, StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  private static boolean isPureSdp(ConicProgram program) {
    List<Cone.Kind> kinds = cones(program).stream().map(Cone::kind).distinct().toList();
    return program.quadratic().entryCount() == 0
        && kinds.contains(Cone.Kind.PSD)
        && List.of(Cone.Kind.PSD, Cone.Kind.NONNEGATIVE).containsAll(kinds);
  }

  private static List<Cone> cones(ConicProgram program) {
    return program.cones().stream().filter(cone -> cone.size() > 0).toList();
  }

  private void write(ConicProgram program) throws IOException {
    List<Cone> cones = cones(program);
    out.write(program.matrix().columns() + "\n" + cones.size() + "\n");
    for (int block = 1, row = 0; block <= cones.size(); block++) {
      Cone cone = cones.get(block - 1);
      boolean diagonal = cone.kind() != Cone.Kind.PSD;
      out.write((diagonal ? -cone.size() : cone.size()) + (block < cones.size() ? " " : "\n"));
      for (int first = 1; first <= (diagonal ? 1 : cone.size()); first++) {
        runs.put(row, new Run(block, first, diagonal));
        row += cone.size() - first + 1;
      }
    }
    out.write(
        Arrays.stream(program.linear())
            .mapToObj(cost -> String.valueOf(program.maximizes() ? -cost : cost))
            .collect(Collectors.joining(" ", "", "\n")));
    program.offset().forEachEntry((row, column, value) -> entry(0, row, -value));
    program.matrix().forEachEntry((row, column, value) -> entry(column + 1, row, value));
  }

  private void entry(int matrix, int row, double value) {
    if (value == 0) {
      return;
    }
    Map.Entry<Integer, Run> found = Objects.requireNonNull(runs.floorEntry(row));
    Run run = found.getValue();
    int j = run.first + row - found.getKey();
    int i = run.diagonal ? j : run.first;
    double unscaled = i == j ? value : value / Math.sqrt(2);
    try {
      out.write(matrix + " " + run.block + " " + i + " " + j + " " + unscaled + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
