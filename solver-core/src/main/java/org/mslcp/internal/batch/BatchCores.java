package org.mslcp.internal.batch;

/**
 * Shares a batch's cores among its solves. Separate problems scale better than the threads of one,
 * so each gets a single core until the last few divide what is free.
 */
final class BatchCores {
  private int free;
  private int expected;
  private boolean inputEnded;

  BatchCores(int cores) {
    free = cores;
  }

  /** Announces problems, each of which will {@link #take} or {@link #withdraw}. */
  synchronized void expect(int problems, boolean last) {
    expected += problems;
    inputEnded = last;
  }

  /** Returns the cores of a solve that begins now, leaving one or more for each still to come. */
  synchronized int take() {
    int share = inputEnded ? Math.max(1, (free + expected - 1) / expected) : 1;
    expected--;
    free -= share;
    return share;
  }

  /** An announced problem will not be solved. */
  synchronized void withdraw() {
    expected--;
  }

  synchronized void release(int share) {
    free += share;
  }
}
