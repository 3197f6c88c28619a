package org.mslcp.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BatchCoresTest {
  private final BatchCores cores = new BatchCores(8);

  private int[] take(int solves) {
    return IntStream.range(0, solves).map(k -> cores.take()).toArray();
  }

  @Test
  void givesEachOfManyProblemsOneCore() {
    cores.expect(20, true);

    assertThat(take(8)).containsOnly(1);
  }

  @Test
  void dividesAllCoresAmongAFewProblems() {
    cores.expect(3, true);

    assertThat(take(3)).containsExactly(3, 3, 2);
  }

  @Test
  void keepsCoresFreeWhileMoreInputMayCome() {
    cores.expect(3, false);

    assertThat(take(3)).containsOnly(1);
  }

  @Test
  void givesTheLastProblemTheCoresOfThoseThatEndedOrFailed() {
    cores.expect(3, true);
    cores.release(cores.take());
    cores.withdraw();

    assertThat(cores.take()).isEqualTo(8);
  }
}
