package org.mslcp.internal.blas;

import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.IntPointer;
import org.jspecify.annotations.Nullable;

/**
 * What a thread holds while it does native work: its team, and reusable arguments of calls. The
 * thread is one of a pool whose stacks OpenBLAS cannot overflow or, for small work, the caller's.
 */
final class NativeThread implements AutoCloseable {
  /** Threaded dgetrf overflows 2 MB at order 250 and fits 4 MB. Untouched pages cost nothing. */
  private static final long STACK_BYTES = 64L << 20;

  /**
   * With fewer operations than this for each, a further thread gains nothing (dgemm of order 90).
   */
  private static final double SHARE_FLOPS = 7.5e5;

  /** Below this many, OpenBLAS's own threads gain nothing (measured on dsyevd). */
  private static final double WIDE_FLOPS = 6e7;

  private static final ExecutorService POOL = Executors.newCachedThreadPool(Pooled::new);
  private static final ThreadLocal<NativeThread> CALLERS = new ThreadLocal<>();

  private final Doubles[] doubles = {new Doubles(), new Doubles(), new Doubles(), new Doubles()};
  private final Floats[] floats = {new Floats(), new Floats(), new Floats(), new Floats()};
  private final Ints ints = new Ints();
  private boolean wide;
  private long widened;
  private boolean placed;

  /** The team this thread works for at present. */
  @Nullable Team team;

  /** Its place in that team; 0 leads. */
  int worker;

  /** The loop whose pass it is running. */
  @Nullable ParallelLoop loop;

  /** For a leader, the thread that asked for the outermost of its nested calls. */
  @Nullable Thread caller;

  private static final class Pooled extends Thread {
    private NativeThread state = new NativeThread();

    Pooled(Runnable body) {
      super(null, body, "mslcp-native", STACK_BYTES, false);
      setDaemon(true);
    }
  }

  static void launch(Runnable work) {
    POOL.execute(work);
  }

  /** Runs work on the calling thread, as the leader of a team. A listener may nest such calls. */
  static <T> T lead(Team team, Thread caller, Supplier<T> work) {
    NativeThread own = new NativeThread();
    own.team = team;
    own.caller = caller;
    NativeThread outer = install(own);
    try {
      return work.get();
    } finally {
      install(outer);
    }
  }

  private static @Nullable NativeThread install(@Nullable NativeThread state) {
    if (Thread.currentThread() instanceof Pooled pooled) {
      NativeThread outer = pooled.state;
      pooled.state = Objects.requireNonNull(state);
      return outer;
    }
    NativeThread outer = CALLERS.get();
    CALLERS.set(state);
    return outer;
  }

  static @Nullable NativeThread currentIfAny() {
    return Thread.currentThread() instanceof Pooled pooled ? pooled.state : CALLERS.get();
  }

  static NativeThread current() {
    NativeThread state = currentIfAny();
    if (state == null) {
      throw new IllegalStateException("native work must run inside NativeSession.call");
    }
    return state;
  }

  /** The threads that its present work may count on. It depends only on the loops around it. */
  int width() {
    return loop != null ? loop.width : team != null ? team.size() : 1;
  }

  /** Whether work of about this many operations should go to the team. */
  boolean shouldShare(double flops) {
    return shares(flops) > 1;
  }

  /** The threads that such work should go to. */
  int shares(double flops) {
    return (int) Math.max(1, Math.min(width(), flops / SHARE_FLOPS));
  }

  /** Begins a call that takes one of OpenBLAS's buffers; closing ends it. */
  static NativeThread begin() {
    NativeThread thread = current();
    if (thread.team != null && thread.team.rationed) {
      OpenBlas.takePlace();
      thread.placed = true;
    }
    return thread;
  }

  /** Likewise for a LAPACK call that cannot be cut up, on OpenBLAS's own threads if that pays. */
  static NativeThread begin(double flops) {
    NativeThread thread = begin();
    if (flops >= WIDE_FLOPS && thread.team != null && thread.team.idle()) {
      thread.wide = OpenBlas.widen(thread.width());
      thread.widened = System.nanoTime();
    }
    return thread;
  }

  @Override
  public void close() {
    if (wide) {
      wide = false;
      OpenBlas.narrow();
      Objects.requireNonNull(team).addSharedNanos(System.nanoTime() - widened);
    }
    if (placed) {
      placed = false;
      OpenBlas.leavePlace();
    }
  }

  /** A pointer to the panel, valid until the same slot is used again. */
  DoublePointer at(int slot, Panel panel) {
    return doublesAt(slot, panel.address());
  }

  /** A pointer to doubles at an address, valid until the same slot is used again. */
  DoublePointer doublesAt(int slot, long address) {
    return doubles[slot].moveTo(address);
  }

  /** A pointer to 32-bit integers at an address. */
  IntPointer intsAt(long address) {
    return ints.moveTo(address);
  }

  /** A pointer to floats at an address, valid until the same slot is used again. */
  FloatPointer floatsAt(int slot, long address) {
    return floats[slot].moveTo(address);
  }

  private static final class Floats extends FloatPointer {
    Floats moveTo(long target) {
      address = target;
      return this;
    }
  }

  private static final class Doubles extends DoublePointer {
    Doubles moveTo(long target) {
      address = target;
      return this;
    }
  }

  private static final class Ints extends IntPointer {
    Ints moveTo(long target) {
      address = target;
      return this;
    }
  }
}
