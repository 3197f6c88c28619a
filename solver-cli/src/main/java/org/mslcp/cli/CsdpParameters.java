package org.mslcp.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.mslcp.Settings;
import org.mslcp.Status;
import org.mslcp.Verification;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.input.Input;

/** The tolerances and limits of a {@code param.csdp}: lines of {@code name=value}. */
final class CsdpParameters {
  private static final Map<String, Double> DEFAULTS =
      Map.of(
          "axtol",
          1e-8,
          "atytol",
          1e-8,
          "objtol",
          1e-8,
          "pinftol",
          1e8,
          "dinftol",
          1e8,
          "maxiter",
          100.0,
          "usexzgap",
          1.0,
          "printlevel",
          1.0);

  /** These tune CSDP's own method, so they have no counterpart here. */
  private static final Set<String> WITHOUT_EFFECT =
      Set.of(
          "minstepfrac",
          "maxstepfrac",
          "minstepp",
          "minstepd",
          "tweakgap",
          "affine",
          "perturbobj",
          "fastmode");

  /** A full file has sixteen short lines. */
  private static final int MOST_BYTES = 1 << 16;

  /** The solver takes only tolerances below 1. */
  private static final double LOOSEST = 0.5;

  private final Map<String, Double> values = new HashMap<>(DEFAULTS);

  private CsdpParameters() {}

  /**
   * Reads a file, or gives the defaults if there is none. As in CSDP, unknown names only warn.
   *
   * @throws IOException with the file, the line and the cause, if a value is unusable
   */
  static CsdpParameters read(Path path, PrintWriter err) throws IOException {
    CsdpParameters parameters = new CsdpParameters();
    List<String> lines = Files.exists(path) && Files.size(path) > 0 ? lines(path) : List.of();
    for (int k = 0; k < lines.size(); k++) {
      String place = path + ", line " + (k + 1) + ": ";
      String[] sides = lines.get(k).split("=", 2);
      String name = sides[0].strip().toLowerCase(Locale.ROOT);
      if (sides.length == 2 && DEFAULTS.containsKey(name)) {
        parameters.values.put(name, value(name, sides[1], place));
      } else if (!lines.get(k).isBlank() && !WITHOUT_EFFECT.contains(name)) {
        err.println("mslcp: warning: " + place + "ignored, since it sets no known parameter");
      }
    }
    return parameters;
  }

  private static List<String> lines(Path path) throws IOException {
    byte[] bytes;
    try {
      bytes = Input.of(path).peek(in -> in.readNBytes(MOST_BYTES + 1));
    } catch (BadInput fault) {
      throw new IOException(path + ": " + fault.getMessage(), fault);
    } catch (IOException fault) {
      throw new IOException(path + ": cannot be read", fault);
    }
    if (bytes.length > MOST_BYTES) {
      throw new IOException(path + ": exceeds the limit of " + MOST_BYTES + " bytes");
    }
    return new String(bytes, StandardCharsets.UTF_8).lines().toList();
  }

  private static double value(String name, String text, String place) throws IOException {
    double value;
    try {
      // A remark may follow the number.
      value = Double.parseDouble(text.strip().replaceFirst("[\\s#].*", "").replaceAll("[dD]", "e"));
    } catch (NumberFormatException malformed) {
      value = Double.NaN;
    }
    boolean tolerance = name.endsWith("tol");
    if (!(Double.isFinite(value) && (tolerance ? value > 0 : value >= 0))) {
      throw new IOException(
          place + name + " must be a number " + (tolerance ? "above 0" : "from 0 up"));
    }
    return value;
  }

  boolean prints() {
    return get("printlevel") >= 1;
  }

  /** The solver has one tolerance, so it gets the strictest of the three. */
  Settings settings() {
    double strictest = Math.min(get("axtol"), Math.min(get("atytol"), get("objtol")));
    return Settings.defaults().withTolerance(Math.min(strictest, LOOSEST));
  }

  int mostIterations() {
    return (int) get("maxiter");
  }

  /** The largest ratio of a point's measure to its own tolerance. */
  double excess(Verification point) {
    return excess(point.measures().stream());
  }

  /** The same with only the gap that usexzgap names: tr(XZ), or for 0 that of the objectives. */
  double excessWithChosenGap(Verification point) {
    Verification.Part other =
        get("usexzgap") == 0 ? Verification.Part.COMPLEMENTARITY : Verification.Part.OBJECTIVE_GAP;
    return excess(point.measures().stream().filter(measure -> measure.part() != other));
  }

  private double excess(Stream<Verification.Measure> measures) {
    return measures
        .mapToDouble(measure -> measure.error() / tolerance(measure.part()))
        .max()
        .orElseThrow();
  }

  private double tolerance(Verification.Part part) {
    return switch (part) {
      case STATIONARITY, CONE -> get("axtol");
      case CONSTRAINT -> get("atytol");
      default -> get("objtol");
    };
  }

  /** The largest error that a result with this status may have as a certificate. */
  double certificateTolerance(Status status) {
    // CSDP's primal problem is the dual of the file's.
    return switch (status) {
      case DUAL_INFEASIBLE -> 1 / get("pinftol");
      case INFEASIBLE -> 1 / get("dinftol");
      default -> Double.POSITIVE_INFINITY;
    };
  }

  private double get(String name) {
    return values.getOrDefault(name, Double.NaN);
  }
}
