package org.mslcp.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The process's resident memory in MiB, which only Linux tells. */
final class Resident {
  private Resident() {}

  static String now() throws IOException {
    return read("VmRSS");
  }

  static String peak() throws IOException {
    return read("VmHWM");
  }

  private static String read(String field) throws IOException {
    Path status = Path.of("/proc/self/status");
    List<String> lines = Files.exists(status) ? Files.readAllLines(status) : List.of();
    return lines.stream()
        .filter(line -> line.startsWith(field))
        .map(line -> Long.toString(Long.parseLong(line.replaceAll("\\D", "")) / 1024))
        .findFirst()
        .orElse("unknown");
  }
}
