package org.mslcp.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Names a batch's solutions so that no two are the same. */
final class SolutionNames {
  private static final String SUFFIX = ".solution.json";

  private SolutionNames() {}

  /** Repeats the files' layout below the deepest folder that holds them all. */
  static List<Path> in(Path folder, List<Path> files) {
    List<Path> absolute = files.stream().map(file -> file.toAbsolutePath().normalize()).toList();
    Path common = commonFolder(absolute);
    Set<String> taken = new HashSet<>();
    List<Path> targets = new ArrayList<>();
    for (Path file : absolute) {
      Path base = common != null ? common : file.getRoot();
      Path relative = base == null ? file : base.relativize(file);
      String name = relative + SUFFIX;
      // A file may be given twice, and the folder's file system may ignore case.
      for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
        name = relative + "~" + copy + SUFFIX;
      }
      targets.add(folder.resolve(name));
    }
    return targets;
  }

  /** Files on two drives have none. */
  private static @Nullable Path commonFolder(List<Path> files) {
    Path common = files.get(0).getParent();
    for (Path file : files) {
      while (common != null && (!file.startsWith(common) || file.equals(common))) {
        common = common.getParent();
      }
    }
    return common;
  }
}
