package org.mslcp.benchmarks.tools;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** The selected benchmarks of one build. */
final class JmhSuite {
  /**
   * About two seconds for each benchmark. Times differ more between JVMs than within one, so many
   * short forks tell more than a few long ones. The mode is forced so that larger means slower.
   */
  private static final List<String> ONE_ROUND =
      List.of("-f 1 -wi 2 -w 350ms -i 4 -r 150ms -bm avgt -tu ms -rf json".split(" "));

  private final WorkFolder workspace;
  private final Path jar;
  private final String pattern;
  private final boolean mayFail;
  private final boolean empty;

  /** Where {@code mayFail} is set, a benchmark that throws counts as missing. */
  JmhSuite(WorkFolder workspace, Path jar, String pattern, boolean mayFail)
      throws IOException, InterruptedException {
    this.workspace = workspace;
    this.jar = jar;
    this.pattern = pattern;
    this.mayFail = mayFail;
    empty = !hasBenchmarks(jar) || !selectsAny();
  }

  boolean isEmpty() {
    return empty;
  }

  /** The milliseconds of each benchmark in one fresh JVM. */
  Map<String, Double> measure() throws IOException, InterruptedException {
    if (empty) {
      return Map.of();
    }
    Path results = workspace.resolve("jmh.json");
    Files.deleteIfExists(results);
    List<String> options = new ArrayList<>(ONE_ROUND);
    options.addAll(List.of("-foe", String.valueOf(!mayFail), "-rff", results.toString()));
    jmh(options);
    return parse(Files.readString(results));
  }

  /** Keeps each benchmark's fastest iteration, since interference and compiling only add time. */
  static Map<String, Double> parse(String json) throws IOException {
    Map<String, Double> times = new TreeMap<>();
    for (JsonNode result : Commands.JSON.readTree(json)) {
      StringBuilder name =
          new StringBuilder(
              result.path("benchmark").asText().replaceFirst("^org\\.mslcp\\.benchmarks\\.", ""));
      result.path("params").properties().stream()
          .sorted(Map.Entry.comparingByKey())
          .forEach(param -> name.append(" " + param.getKey() + "=" + param.getValue().asText()));
      for (JsonNode iteration : result.path("primaryMetric").path("rawData").path(0)) {
        times.merge(name.toString(), iteration.asDouble(), Math::min);
      }
    }
    return times;
  }

  private static boolean hasBenchmarks(Path jar) throws IOException {
    try (ZipFile archive = new ZipFile(jar.toFile())) {
      return archive.getEntry("META-INF/BenchmarkList") != null;
    } catch (ZipException e) {
      throw new IOException(jar + " is not a jar", e);
    }
  }

  private boolean selectsAny() throws IOException, InterruptedException {
    return !jmh(List.of("-l")).strip().endsWith("Benchmarks:");
  }

  private String jmh(List<String> options) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command = new ArrayList<>(List.of(java, "-jar", jar.toString(), pattern));
    command.addAll(options);
    return workspace.require("run the benchmarks of " + jar, command);
  }
}
