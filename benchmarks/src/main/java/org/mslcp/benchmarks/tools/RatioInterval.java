package org.mslcp.benchmarks.tools;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The geometric mean of paired ratios, with Student's interval for the mean of their logarithms.
 */
record RatioInterval(double estimate, double low, double high) {
  /**
   * Needs at least two ratios.
   *
   * @param risk the chance that the true ratio lies below the interval, and likewise above it
   */
  static RatioInterval of(double[] ratios, double risk) {
    double[] logs = Arrays.stream(ratios).map(Math::log).toArray();
    double mean = StatUtils.mean(logs);
    double quantile = new TDistribution(logs.length - 1).inverseCumulativeProbability(1 - risk);
    double reach = quantile * Math.sqrt(StatUtils.variance(logs) / logs.length);
    return new RatioInterval(Math.exp(mean), Math.exp(mean - reach), Math.exp(mean + reach));
  }
}
