package org.mslcp.distribution;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the Java runtimes of this machine. */
final class JavaHomes {
  static final Path CURRENT = Path.of(System.getProperty("java.home"));

  private static final int OLDEST_SUPPORTED = 17;
  private static final Pattern VERSION = Pattern.compile("(?m)^JAVA_VERSION=\"(\\d+)");

  private JavaHomes() {}

  /** The oldest and the newest supported one, beside the current one or named as on CI runners. */
  static Stream<Path> oldestAndNewest() throws IOException {
    List<Path> candidates = new ArrayList<>();
    try (Stream<Path> siblings = Files.list(CURRENT.getParent())) {
      siblings.sorted().forEach(candidates::add);
    }
    System.getenv()
        .forEach(
            (name, value) -> {
              if (name.startsWith("JAVA_HOME_")) {
                candidates.add(Path.of(value));
              }
            });
    TreeMap<Integer, Path> homes = new TreeMap<>();
    for (Path home : candidates) {
      homes.put(version(home), home);
    }
    homes.put(Runtime.version().feature(), CURRENT);
    return Stream.of(homes.ceilingEntry(OLDEST_SUPPORTED).getValue(), homes.lastEntry().getValue())
        .distinct();
  }

  /** The feature release, or 0 if the folder holds no runtime. */
  private static int version(Path home) throws IOException {
    Path release = home.resolve("release");
    if (!Files.isReadable(release) || !Files.isDirectory(home.resolve("bin"))) {
      return 0;
    }
    Matcher version = VERSION.matcher(Files.readString(release));
    return version.find() ? Integer.parseInt(version.group(1)) : 0;
  }
}
