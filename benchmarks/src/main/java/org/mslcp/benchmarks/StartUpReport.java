package org.mslcp.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Times the command on a tiny problem beside a Java program that only prints a line. */
public final class StartUpReport {
  private static final int ROUNDS = 15;

  private StartUpReport() {}

  /** The program to compare with. */
  public static final class Hello {
    private Hello() {}

    public static void main(String[] arguments) {
      System.out.println("hello");
    }
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path root = Path.of(System.getProperty("mslcp.root"));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> names =
        List.of(
            "a Java program that prints a line",
            "testdata/max-cut.dat-s",
            "testdata/mixed-cones.json",
            "testdata/workshop.mps");
    double[][] millis = new double[names.size()][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      millis[0][round] =
          time(
              java,
              "-cp",
              root.resolve("benchmarks/target/launcher/classes").toString(),
              Hello.class.getName());
      for (int k = 1; k < names.size(); k++) {
        millis[k][round] =
            time(root.resolve("mslcp").toString(), "solve", root.resolve(names.get(k)).toString());
      }
    }
    System.out.println("| Process | Median ms | Ratio |");
    System.out.println("|---|--:|--:|");
    for (int k = 0; k < names.size(); k++) {
      Arrays.sort(millis[k]);
      double median = millis[k][ROUNDS / 2];
      System.out.printf(
          Locale.ROOT,
          "| %s | %.0f | %.1f |%n",
          names.get(k),
          median,
          median / millis[0][ROUNDS / 2]);
    }
  }

  private static double time(String... command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    if (process.waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed");
    }
    return (System.nanoTime() - start) / 1e6;
  }
}
