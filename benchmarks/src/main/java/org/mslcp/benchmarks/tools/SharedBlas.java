package org.mslcp.benchmarks.tools;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Offers the solver's own OpenBLAS to dynamically linked programs, on Linux. */
final class SharedBlas {
  private static final String LIBRARY = "libopenblas.so.0";
  private static final String SEARCH_PATH = "LD_LIBRARY_PATH";

  private SharedBlas() {}

  /** Unpacks the library into a new folder, and returns the environment that selects it. */
  static Map<String, String> install(Path folder) throws IOException {
    String machine = System.getProperty("os.arch").equals("aarch64") ? "arm64" : "x86_64";
    String resource = "/org/bytedeco/openblas/linux-" + machine + "/" + LIBRARY;
    try (InputStream library = SharedBlas.class.getResourceAsStream(resource)) {
      if (library == null) {
        throw new IOException("--same-blas needs Linux: this build lacks " + resource);
      }
      Files.copy(library, Files.createDirectory(folder).resolve(LIBRARY));
    }
    for (String alias : List.of("libblas.so.3", "liblapack.so.3")) {
      Files.createSymbolicLink(folder.resolve(alias), Path.of(LIBRARY));
    }
    String inherited = System.getenv().getOrDefault(SEARCH_PATH, "");
    return Map.of(SEARCH_PATH, inherited.isEmpty() ? folder.toString() : folder + ":" + inherited);
  }
}
