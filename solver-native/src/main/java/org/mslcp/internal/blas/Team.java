package org.mslcp.internal.blas;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one session. The leader forks loops over them, and so may any pass of a loop: a
 * thread that has run out of passes joins the loops within those of the others.
 */
public final class Team {
  /** Starting a loop whose threads may be parked. */
  public static final double FORK_NANOS = 30_000;

  /** A pass takes from 100 ns to some milliseconds, and a checkpoint tens of nanoseconds. */
  private static final int PASSES_PER_CHECKPOINT = 64;

  /** Loops come in bursts, and waking a parked thread costs about 50 µs. */
  private static final long SPIN_NANOS = 2_000_000;

  /**
   * On a busy machine a yield loses a whole time slice, so a loop's owner first spins this long.
   */
  private static final long AWAIT_NANOS = 500_000;

  /** Each wake-up is a system call, so a thread makes only this many, and those make the rest. */
  private static final int WAKE_UPS = 4;

  private final int size;
  private final NativeMemory memory;

  /** For each worker, the innermost loop that it has forked. */
  private final AtomicReferenceArray<@Nullable ParallelLoop> forked;

  private final AtomicReferenceArray<@Nullable Thread> helpers;

  /** A bit for each helper that is parked, or has not been started. */
  private final AtomicLong asleep;

  private volatile boolean dismissed;
  private volatile BooleanSupplier stop = () -> false;

  /** When the leader, and when any helper, last ended a run of passes. */
  private long leaderEnd;

  private volatile long helperEnd;
  private long sharedNanos;

  /** Whether each call of its threads must first take a place in {@link OpenBlas}. */
  boolean rationed;

  /** One pass of a parallel loop. */
  @FunctionalInterface
  public interface Task {
    /** Runs pass {@code index}; {@code worker}, below the team's size, selects scratch space. */
    void run(int index, int worker);
  }

  /** The size is at most 64. */
  Team(int size, NativeMemory memory) {
    this.size = size;
    this.memory = memory;
    forked = new AtomicReferenceArray<>(size);
    helpers = new AtomicReferenceArray<>(size);
    asleep = new AtomicLong((-1L >>> (Long.SIZE - size)) - 1);
  }

  static @Nullable Team currentIfAny() {
    NativeThread thread = NativeThread.currentIfAny();
    return thread == null ? null : thread.team;
  }

  /** The size of the calling thread's team; 1 outside a session. */
  public static int currentSize() {
    Team team = currentIfAny();
    return team == null ? 1 : team.size;
  }

  /**
   * The time, since the leader last asked, during which more than one thread of its team had work.
   */
  public static long takeSharedNanos() {
    Team team = currentIfAny();
    if (team == null) {
      return 0;
    }
    long nanos = team.sharedNanos;
    team.sharedNanos = 0;
    return nanos;
  }

  void addSharedNanos(long nanos) {
    sharedNanos += nanos;
  }

  /** The memory of the team's session. */
  public NativeMemory memory() {
    return memory;
  }

  /** The number of threads, the leader included. */
  public int size() {
    return size;
  }

  /** The calling thread's place in the team. */
  public int worker() {
    return NativeThread.current().worker;
  }

  /**
   * Runs passes 0 to {@code count - 1}, and waits for them all. They are dealt to the threads in
   * turn, and one that has run its own takes the others'. Results repeat bit for bit if no pass
   * depends on which worker runs it.
   */
  public void forEach(int count, Task task) {
    poll();
    NativeMemory.requireStillFits();
    if (count > 1 && size > 1) {
      share(count, (index, worker) -> runPass(task, index, worker));
      return;
    }
    for (int index = 0, worker = worker(); index < count; index++) {
      runPass(task, index, worker);
    }
  }

  private void runPass(Task task, int index, int worker) {
    if (index > 0) {
      poll();
    }
    task.run(index, worker);
  }

  /** As {@link #forEach}, without its checkpoints. */
  void share(int count, Task task) {
    NativeThread thread = NativeThread.current();
    ParallelLoop loop = new ParallelLoop(count, task, size, thread);
    long start = System.nanoTime();
    ParallelLoop earlier = forked.getAndSet(thread.worker, loop);
    join(loop, thread);
    await(loop, thread);
    forked.lazySet(thread.worker, earlier);
    if (loop.outer == null) {
      sharedNanos += Math.max(0, Math.min(leaderEnd - start, helperEnd - start));
    }
    loop.rethrow();
  }

  /**
   * Lets {@link NativeSession#untilInterrupted} abandon long work that runs no loop of the team,
   * and ends it if memory has run short. Outside a session it does nothing.
   */
  public static void checkpoint() {
    Team team = currentIfAny();
    if (team != null) {
      team.poll();
      NativeMemory.requireStillFits();
    }
  }

  /** A {@link #checkpoint()} in some of the passes, for a loop whose passes may be very short. */
  public static void checkpoint(int pass) {
    if (pass % PASSES_PER_CHECKPOINT == PASSES_PER_CHECKPOINT - 1) {
      checkpoint();
    }
  }

  /** Whether there are other threads, and the calling one is in no loop that occupies them. */
  public boolean idle() {
    return size > 1 && NativeThread.current().loop == null;
  }

  private void poll() {
    if (stop.getAsBoolean()) {
      throw new Interruption();
    }
  }

  /**
   * Makes loops throw {@link Interruption}, before any pass, while a condition holds. Returns the
   * last one.
   */
  BooleanSupplier stopWhen(BooleanSupplier condition) {
    BooleanSupplier last = stop;
    stop = condition;
    return last;
  }

  void dismiss() {
    dismissed = true;
    for (int worker = 1; worker < size; worker++) {
      LockSupport.unpark(helpers.get(worker));
    }
  }

  private void join(ParallelLoop loop, NativeThread thread) {
    try {
      wake(asleep.get() == 0 ? 0 : Math.min(WAKE_UPS, loop.waiting() - 1));
    } catch (OutOfMemoryError noThread) {
      loop.fail(noThread);
    }
    int passes = loop.work(thread);
    if (passes > 0) {
      if (thread.worker == 0) {
        leaderEnd = System.nanoTime();
      } else {
        helperEnd = System.nanoTime();
      }
      loop.finish(passes);
    }
  }

  private void wake(int most) {
    long sleepers;
    for (int woken = 0; woken < most && (sleepers = asleep.get()) != 0; ) {
      if (asleep.compareAndSet(sleepers, sleepers & (sleepers - 1))) {
        int worker = Long.numberOfTrailingZeros(sleepers);
        Thread helper = helpers.get(worker);
        if (helper == null) {
          NativeThread.launch(() -> help(worker));
        } else {
          LockSupport.unpark(helper);
        }
        woken++;
      }
    }
  }

  /** The owner's scratch may be in use outside its loop, so it helps only with the loops within. */
  @SuppressWarnings("ThreadPriorityCheck") // the last pass may be waiting for this core
  private void await(ParallelLoop loop, NativeThread thread) {
    for (long start = System.nanoTime(); !loop.isFinished(); ) {
      ParallelLoop inner = openWithin(loop);
      if (inner != null) {
        join(inner, thread);
        start = System.nanoTime();
      } else if (System.nanoTime() - start < AWAIT_NANOS) {
        Thread.onSpinWait();
      } else {
        Thread.yield();
      }
    }
  }

  /** A loop with a waiting pass, an outer one rather than an inner, within a given one or any. */
  private @Nullable ParallelLoop openWithin(@Nullable ParallelLoop bound) {
    for (int worker = 0; worker < size; worker++) {
      ParallelLoop open = null;
      ParallelLoop loop = forked.get(worker);
      for (; loop != null && !loop.equals(bound); loop = loop.outer) {
        open = loop.waiting() > 0 ? loop : open;
      }
      if (open != null && Objects.equals(loop, bound)) {
        return open;
      }
    }
    return null;
  }

  @SuppressWarnings("ThreadPriorityCheck") // yielding lets OpenBLAS's own threads have the core
  private void help(int worker) {
    NativeThread thread = NativeThread.current();
    thread.team = this;
    thread.worker = worker;
    helpers.set(worker, Thread.currentThread());
    long lastWork = System.nanoTime();
    while (!dismissed) {
      ParallelLoop loop = openWithin(null);
      if (loop != null) {
        join(loop, thread);
        lastWork = System.nanoTime();
      } else if (System.nanoTime() - lastWork < SPIN_NANOS) {
        Thread.yield();
      } else {
        sleep(1L << worker);
        lastWork = System.nanoTime();
      }
    }
    thread.team = null;
  }

  private void sleep(long bit) {
    asleep.accumulateAndGet(bit, (sleepers, own) -> sleepers | own);
    if (openWithin(null) == null && !dismissed) {
      LockSupport.park(this);
    }
    asleep.accumulateAndGet(bit, (sleepers, own) -> sleepers & ~own);
  }
}
