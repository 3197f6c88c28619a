package org.mslcp.internal.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.mslcp.internal.method.FirstOrderStoppingRule.Rate;

/** Each iteration takes one unit of time, so the trial lasts 50 for each digit gained. */
class FirstOrderStoppingRuleTest {
  private static final double RIVAL = 1000;
  private static final double GOAL = 1e-7;
  private static final int LAST = 300;

  @Test
  void aPowerLawEndsWithItsTrialOnlyIfItIsExpected() {
    DoubleUnaryOperator power = time -> Math.pow(time, -2);
    DoubleUnaryOperator level = time -> 1;
    assertThat(iterations(power, level, Rate.SUBLINEAR)).isEqualTo(51);
    assertThat(iterations(power, level, Rate.LINEAR)).isGreaterThan(80);
  }

  @Test
  void aPlateauAfterThreeDigitsIsWaitedOut() {
    DoubleUnaryOperator resting = time -> time < 20 ? 1 : time < 110 ? 1e-3 : Math.exp(100 - time);
    assertThat(iterations(resting, resting, Rate.SUBLINEAR)).isGreaterThan(130);
  }

  @Test
  void aFastRateOutlastsItsTrialEitherWay() {
    DoubleUnaryOperator linear = time -> Math.exp(-time / 5);
    assertThat(iterations(linear, linear, Rate.SUBLINEAR)).isEqualTo(LAST);
    assertThat(iterations(linear, linear, Rate.LINEAR)).isEqualTo(LAST);
  }

  @Test
  void aFallingResidualIsProgressWhileTheGapStays() {
    assertThat(iterations(time -> 1, time -> Math.exp(-time / 5), Rate.LINEAR)).isEqualTo(LAST);
    assertThat(iterations(time -> 1, time -> 1, Rate.LINEAR)).isEqualTo(51);
  }

  @Test
  void atAnUnknownRateOnlyAStallEndsIt() {
    DoubleUnaryOperator slow = time -> Math.pow(0.99, time);
    assertThat(iterations(slow, slow, Rate.UNKNOWN)).isEqualTo(LAST);
    assertThat(iterations(time -> 1, time -> 1, Rate.UNKNOWN)).isEqualTo(102);
  }

  private static int iterations(
      DoubleUnaryOperator merit, DoubleUnaryOperator residual, Rate rate) {
    int[] time = {0};
    Observer observer =
        (Observer)
            Proxy.newProxyInstance(
                Observer.class.getClassLoader(),
                new Class<?>[] {Observer.class},
                (proxy, method, arguments) ->
                    method.getName().equals("goal") ? (Object) GOAL : false);
    FirstOrderStoppingRule rule = new FirstOrderStoppingRule(RIVAL, 100, observer);
    do {
      time[0]++;
    } while (time[0] < LAST
        && rule.check(time[0], merit.applyAsDouble(time[0]), residual.applyAsDouble(time[0]), rate)
            .isEmpty());
    return time[0];
  }
}
