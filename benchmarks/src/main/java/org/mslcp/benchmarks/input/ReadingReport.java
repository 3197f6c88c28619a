package org.mslcp.benchmarks.input;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.mslcp.io.Format;
import org.mslcp.io.ProblemFile;
import org.mslcp.io.ReadOptions;

/** Prints how the cost of reading grows from a large file to one of ten times its entries. */
public final class ReadingReport {
  private static final int ENTRIES = 400_000;
  private static final int GROWTH = 10;
  private static final int ROUNDS = 3;
  private static final double MEGA = 1e6;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** The bytes allocated, kept or not, bound the peak of memory from above. */
  private record Cost(double fileBytes, double seconds, double allocatedBytes) {}

  private ReadingReport() {}

  public static void main(String[] arguments) throws IOException {
    System.out.println(
        "| Format | Larger file, MB | CPU seconds | Allocated MB | Growth: file | CPU time | Allocation |");
    System.out.println("|---|--:|--:|--:|--:|--:|--:|");
    for (Format format : Format.values()) {
      // The larger file goes first, so that the JIT does not flatter the growth.
      Cost large = cost(format, GROWTH * ENTRIES);
      Cost small = cost(format, ENTRIES);
      System.out.printf(
          Locale.ROOT,
          "| %s | %.0f | %.2f | %.0f | %.1f | %.1f | %.1f |%n",
          format,
          large.fileBytes / MEGA,
          large.seconds,
          large.allocatedBytes / MEGA,
          large.fileBytes / small.fileBytes,
          large.seconds / small.seconds,
          large.allocatedBytes / small.allocatedBytes);
    }
  }

  private static Cost cost(Format format, int entries) throws IOException {
    Path folder = Files.createTempDirectory("mslcp-reading");
    try {
      Path path = folder.resolve("problem");
      ReadOptions options = new SyntheticFile(entries).write(format, path).withFormat(format);
      long fastest = Long.MAX_VALUE;
      long allocated = 0;
      for (int round = 0; round < ROUNDS; round++) {
        long bytesBefore = THREADS.getCurrentThreadAllocatedBytes();
        long nanosBefore = THREADS.getCurrentThreadCpuTime();
        ProblemFile.read(path, options);
        fastest = Math.min(fastest, THREADS.getCurrentThreadCpuTime() - nanosBefore);
        allocated = THREADS.getCurrentThreadAllocatedBytes() - bytesBefore;
      }
      return new Cost((double) Files.size(path), fastest / 1e9, (double) allocated);
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }
}
