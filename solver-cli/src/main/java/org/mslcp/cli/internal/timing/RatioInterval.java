package org.mslcp.cli.internal.timing;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * A ratio of geometric means, new over old, with a confidence interval that is formed on the
 * logarithms. Each side needs two times or more, and a risk is the chance that the true ratio lies
 * below the interval, and likewise above it.
 */
public record RatioInterval(double estimate, double low, double high) {
  /** In an unpaired series, a time beyond this multiple of the least has been disturbed. */
  private static final double DISTURBED = 1.2;

  /** So many times count all the same. Fewer would tell too little of their spread. */
  private static final int FEWEST_COUNTED = 4;

  /** Student's interval, for times that were taken in pairs. What a pair shares cancels. */
  public static RatioInterval paired(double[] before, double[] after, double risk) {
    double[] ratios =
        IntStream.range(0, before.length).mapToDouble(k -> after[k] / before[k]).toArray();
    return around(geometricMean(ratios), varianceOfMean(ratios), ratios.length - 1, risk);
  }

  /**
   * Yuen's interval, for two independent series whose noise only adds time. It compares their
   * {@link #fastest} times, and is Welch's where that leaves none out.
   */
  public static RatioInterval unpaired(double[] before, double[] after, double risk) {
    double first = varianceOfFastest(before);
    double second = varianceOfFastest(after);
    double degrees =
        Math.pow(first + second, 2)
            / (first * first / (counted(before) - 1) + second * second / (counted(after) - 1));
    return around(
        fastest(after) / fastest(before),
        first + second,
        Math.max(1, (int) Math.round(degrees)),
        risk);
  }

  /** The geometric mean of the times that count. */
  public static double fastest(double[] times) {
    return geometricMean(Arrays.stream(times).sorted().limit(counted(times)).toArray());
  }

  private static int counted(double[] times) {
    double limit = DISTURBED * Arrays.stream(times).min().orElseThrow();
    int undisturbed = (int) Arrays.stream(times).filter(time -> time <= limit).count();
    return Math.max(undisturbed, Math.min(FEWEST_COUNTED, times.length));
  }

  /** Each time that is left out counts as the slowest one that is not. */
  private static double varianceOfFastest(double[] times) {
    int counted = counted(times);
    double cut = Arrays.stream(times).sorted().toArray()[counted - 1];
    double[] winsorized = Arrays.stream(times).map(time -> Math.min(time, cut)).toArray();
    return squares(winsorized) / (counted - 1) / counted;
  }

  public static double geometricMean(double[] values) {
    return Math.exp(Arrays.stream(values).map(Math::log).average().orElseThrow());
  }

  private static double varianceOfMean(double[] values) {
    return squares(values) / (values.length - 1) / values.length;
  }

  private static double squares(double[] values) {
    double mean = geometricMean(values);
    return Arrays.stream(values).map(value -> Math.pow(Math.log(value / mean), 2)).sum();
  }

  private static RatioInterval around(double estimate, double variance, int degrees, double risk) {
    double reach = Math.exp(Student.quantile(degrees, risk) * Math.sqrt(variance));
    return new RatioInterval(estimate, estimate / reach, estimate * reach);
  }

  /** Also covers the ratio times a factor, for a bias that may be anywhere from none to that. */
  RatioInterval allowing(double factor) {
    return new RatioInterval(estimate, low * Math.min(1, factor), high * Math.max(1, factor));
  }

  /** The two ends, for people. */
  public String ends() {
    return String.format(Locale.ROOT, "%.2f to %.2f", low, high);
  }
}
