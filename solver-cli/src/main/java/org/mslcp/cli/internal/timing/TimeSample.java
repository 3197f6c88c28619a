package org.mslcp.cli.internal.timing;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * A solve's time in one JVM, with the state of the machine at that moment. Samples from different
 * days cannot be paired, so that state is all that tells a slower solve from a slower machine.
 *
 * @param referenceSeconds the time of the {@link ReferenceWork}
 * @param cpuShare the share of its cores that other programs left to a team of threads
 */
public record TimeSample(double solveSeconds, double referenceSeconds, double cpuShare) {
  /**
   * Programs differ in how much a slower machine costs them. A solve is taken to follow the
   * reference's change to within this share of it, either way.
   */
  private static final double SENSITIVITY_ERROR = 0.5;

  /** Threads wait for each other, so one of two that loses half its core halves both: 0.75². */
  private static final double SHARE_EXPONENT = 2;

  public TimeSample {
    if (!DoubleStream.of(solveSeconds, referenceSeconds, cpuShare)
        .allMatch(value -> value > 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException("a run's times and share must be positive numbers");
    }
  }

  /**
   * The ratio of the solve's times, were the machine's speed the same. The interval covers what
   * varies between JVMs, and widens with each change in the machine.
   */
  public static RatioInterval ratio(List<TimeSample> before, List<TimeSample> after, double risk) {
    double machine = machineRatio(before, after);
    double doubt = Math.pow(machine, SENSITIVITY_ERROR);
    return RatioInterval.unpaired(
            each(before, TimeSample::solveSeconds),
            each(after, sample -> sample.solveSeconds / machine),
            risk)
        .allowing(doubt)
        .allowing(1 / doubt)
        .allowing(Math.pow(quietest(after).cpuShare / quietest(before).cpuShare, SHARE_EXPONENT));
  }

  /** The ratio of the reference's times. */
  public static double machineRatio(List<TimeSample> before, List<TimeSample> after) {
    return quietest(after).referenceSeconds / quietest(before).referenceSeconds;
  }

  /** The geometric mean of each measure. */
  public static TimeSample mean(List<TimeSample> samples) {
    return new TimeSample(
        RatioInterval.geometricMean(each(samples, TimeSample::solveSeconds)),
        RatioInterval.geometricMean(each(samples, TimeSample::referenceSeconds)),
        RatioInterval.geometricMean(each(samples, TimeSample::cpuShare)));
  }

  /**
   * Each measure at its best. They are taken apart, since a neighbour or an unlucky compilation
   * often slows one and not the other.
   */
  public static TimeSample quietest(List<TimeSample> samples) {
    return new TimeSample(
        RatioInterval.fastest(each(samples, TimeSample::solveSeconds)),
        RatioInterval.fastest(each(samples, TimeSample::referenceSeconds)),
        1 / RatioInterval.fastest(each(samples, sample -> 1 / sample.cpuShare)));
  }

  /** Whether a comparison of two series like this one would tell a large change from none. */
  public static boolean isPrecise(List<TimeSample> samples, double risk) {
    return Change.of(ratio(samples, samples, risk), 0) == Change.UNCHANGED;
  }

  private static double[] each(List<TimeSample> samples, ToDoubleFunction<TimeSample> measure) {
    return samples.stream().mapToDouble(measure).toArray();
  }
}
