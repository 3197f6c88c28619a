package org.mslcp.cli.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A plot of one or two series against whole numbers. */
final class Chart {
  private static final int WIDTH = 340;
  private static final int HEIGHT = 215;
  private static final int LEFT = 42;
  private static final int RIGHT = WIDTH - 22;
  private static final int TOP = 10;
  private static final int BOTTOM = HEIGHT - 35;
  private static final int MOST_TICKS = 5;

  /** More marks than this would merge into a thick line. */
  private static final int MOST_MARKS = 100;

  /** Doubles hold about 16 digits, so anything further below the largest value is noise. */
  private static final int MOST_DECADES = 20;

  /** The style sheet's colours, series by series. */
  private static final List<String> COLOURS = List.of("first", "second");

  /** The abscissas ascend. Points that are not finite are left out. */
  record Series(String name, int[] x, double[] y) {}

  private final List<Series> series;
  private final boolean logarithmic;
  private final int first;
  private final int last;
  private final double low;
  private final double high;
  private final double tick;

  private Chart(List<Series> series, boolean logarithmic, double low, double high, double tick) {
    this.series = series;
    this.logarithmic = logarithmic;
    this.low = low;
    this.high = high;
    this.tick = tick;
    int[] all = series.stream().flatMapToInt(one -> Arrays.stream(one.x)).sorted().toArray();
    first = all[0];
    last = Math.max(all[all.length - 1], first + 1);
  }

  /** Magnitudes on a logarithmic axis. Negative values are hollow, and zeros lie on the floor. */
  static Chart ofMagnitudes(Series... series) {
    double[] decades =
        Arrays.stream(series)
            .flatMapToDouble(one -> Arrays.stream(one.y))
            .map(value -> Math.log10(Math.abs(value)))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double top = decades.length == 0 ? 0 : Math.ceil(decades[decades.length - 1]);
    double bottom = decades.length == 0 ? 0 : Math.max(decades[0], top - MOST_DECADES);
    boolean zeros =
        Arrays.stream(series).flatMapToDouble(one -> Arrays.stream(one.y)).anyMatch(y -> y == 0);
    double span = Math.max(1, top - Math.floor(bottom)) + (zeros ? 1 : 0);
    double tick = Math.ceil(span / MOST_TICKS);
    return new Chart(List.of(series), true, top - tick * Math.ceil(span / tick), top, tick);
  }

  /** Values from 0 to 1. */
  static Chart ofFractions(Series series) {
    return new Chart(List.of(series), false, 0, 1, 0.25);
  }

  void addTo(Markup page, String title, String abscissa) {
    Markup picture = new Markup();
    Markup legend = new Markup();
    drawAxes(picture, abscissa);
    for (int k = 0; k < series.size(); k++) {
      legend.add("<span><i class=\"%s\">●</i> %s</span>", COLOURS.get(k), series.get(k).name);
      picture.add("<g class=\"%s\">%s</g>", COLOURS.get(k), draw(series.get(k)));
    }
    page.figure(title, legend, WIDTH, HEIGHT, picture);
  }

  private void drawAxes(Markup picture, String abscissa) {
    for (double level = low; level <= high; level += tick) {
      picture.add(
          "<path class=\"rule\" d=\"M%d %.1fH%d\"/>"
              + "<text x=\"%d\" y=\"%.1f\" dy=\"4\" text-anchor=\"end\">%s</text>",
          LEFT,
          down(level),
          RIGHT,
          LEFT - 5,
          down(level),
          logarithmic ? "1e" + (int) level : String.format(Locale.ROOT, "%.2f", level));
    }
    long step = roundStep((last - first) / (double) MOST_TICKS);
    for (long x = (first + step - 1) / step * step; x <= last; x += step) {
      picture.add(
          "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%d</text>", across(x), BOTTOM + 16, x);
    }
    picture.add(
        "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">%s</text>",
        (LEFT + RIGHT) / 2, HEIGHT - 4, abscissa);
  }

  /** The least of 1, 2, 5, 10, 20, … that is large enough. */
  private static long roundStep(double least) {
    for (long power = 1; ; power *= 10) {
      for (int digit : new int[] {1, 2, 5}) {
        if (digit * power >= least) {
          return digit * power;
        }
      }
    }
  }

  private Markup draw(Series one) {
    Markup line = new Markup();
    Markup marks = new Markup();
    for (int k = 0; k < one.x.length; k++) {
      double value = one.y[k];
      if (Double.isFinite(value)) {
        double x = across(one.x[k]);
        double y = down(logarithmic ? Math.log10(Math.abs(value)) : value);
        line.add("%.1f,%.1f ", x, y);
        if (one.x.length <= MOST_MARKS) {
          marks.add(
              "<circle class=\"%s\" cx=\"%.1f\" cy=\"%.1f\" r=\"2.2\"><title>%d: %.3g</title></circle>",
              value < 0 ? "mark hollow" : "mark", x, y, one.x[k], value);
        }
      }
    }
    return new Markup().add("<polyline class=\"line\" points=\"%s\"/>%s", line, marks);
  }

  private double across(long x) {
    return LEFT + (RIGHT - LEFT) * (double) (x - first) / (last - first);
  }

  private double down(double level) {
    return BOTTOM - (BOTTOM - TOP) * Math.max(0, Math.min(1, (level - low) / (high - low)));
  }
}
