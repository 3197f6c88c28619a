package org.mslcp.internal.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class StallDetectorTest {
  private final StallDetector stalls = new StallDetector();

  private boolean halves(double merit) {
    return stalls.count(merit, StallDetector.HALVED);
  }

  @Test
  void smallFallsAddUpToProgress() {
    assertThat(DoubleStream.of(8, 6, 4, 3, 2).mapToObj(this::halves))
        .containsExactly(true, false, false, true, false);
    assertThat(stalls.best()).isEqualTo(3);
    assertThat(stalls.lastProgress()).isEqualTo(4);
    assertThat(stalls.idle()).isEqualTo(1);
  }

  @Test
  void meritsThatAreNotFiniteUseUpThePatience() {
    halves(Double.POSITIVE_INFINITY);
    assertThat(stalls.isStalled(2)).isFalse();
    halves(Double.NaN);
    assertThat(stalls.isStalled(2)).isTrue();
    assertThat(halves(1)).isTrue();
  }

  @Test
  void otherProgressRenewsThePatienceAndKeepsTheBestMerit() {
    halves(1);
    halves(5);
    stalls.noteProgress();

    assertThat(stalls.isStalled(1)).isFalse();
    assertThat(halves(0.9)).isFalse();
  }
}
