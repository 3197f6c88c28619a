package org.mslcp.internal.blas;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jspecify.annotations.Nullable;

/** The passes of one loop, as the threads of a team take and finish them. */
final class ParallelLoop {
  /** The loop within whose pass this one runs. */
  final @Nullable ParallelLoop outer;

  /** The threads that each pass may count on. */
  final int width;

  private final int count;
  private final Team.Task task;

  /**
   * Passes are dealt to the workers in turn, so that successive loops over the same data leave it
   * in the same caches. This counts those of each worker that have been taken, by any thread.
   */
  private final AtomicIntegerArray taken;

  private final AtomicInteger finished = new AtomicInteger();
  private volatile @Nullable Throwable failure;

  ParallelLoop(int count, Team.Task task, int workers, NativeThread owner) {
    this.count = count;
    this.task = task;
    outer = owner.loop;
    width = (owner.width() - 1) / count + 1;
    taken = new AtomicIntegerArray(Math.min(count, workers));
  }

  /** The number of passes that no thread has begun. */
  int waiting() {
    int waiting = 0;
    for (int worker = 0; worker < taken.length(); worker++) {
      waiting += Math.max(0, dealt(worker) - taken.get(worker));
    }
    return waiting;
  }

  private int dealt(int worker) {
    return (count - 1 - worker) / taken.length() + 1;
  }

  boolean isFinished() {
    return finished.get() == count;
  }

  /** Runs passes until none is waiting, and returns their number, for {@link #finish}. */
  int work(NativeThread thread) {
    ParallelLoop own = thread.loop;
    thread.loop = this;
    int done = 0;
    for (int k = 0; k < taken.length(); k++) {
      done += take((thread.worker + k) % taken.length(), thread);
    }
    thread.loop = own;
    return done;
  }

  void finish(int passes) {
    finished.addAndGet(passes);
  }

  /** Runs the passes that are left of one worker's. */
  private int take(int worker, NativeThread thread) {
    int dealt = dealt(worker);
    int done = 0;
    for (int turn; taken.get(worker) < dealt && (turn = taken.getAndIncrement(worker)) < dealt; ) {
      run(worker + turn * taken.length(), thread);
      done++;
    }
    return done;
  }

  private void run(int index, NativeThread thread) {
    try {
      if (failure == null) {
        task.run(index, thread.worker);
      }
    } catch (RuntimeException | Error thrown) {
      fail(thrown);
    }
  }

  /** Skips the passes that have not begun. */
  void fail(Throwable cause) {
    failure = cause;
  }

  void rethrow() {
    NativeSession.rethrow(failure);
  }
}
