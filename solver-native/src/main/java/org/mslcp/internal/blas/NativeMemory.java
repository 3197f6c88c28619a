package org.mslcp.internal.blas;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.bytedeco.javacpp.Pointer;
import org.mslcp.internal.blas.MemoryLimit.Heap;

/**
 * A session's off-heap arrays. They come from {@code calloc}, because JavaCPP's own allocator
 * counts against the heap's limit, and they are held to the {@link MemoryLimit}.
 */
public final class NativeMemory {
  /** Smaller arrays come from space that the allocator has mapped already. */
  private static final long UNMAPPED_BYTES = 128L << 10;

  private static final AtomicLong PROCESS_BYTES = new AtomicLong();

  private final Set<NativeArray> arrays = new HashSet<>();

  /** Arrays that were given up, and are held for a request of the same length. */
  private final List<NativeArray> setAside = new ArrayList<>();

  private boolean settingAside;

  NativeMemory() {}

  /** The bytes held by all open sessions. */
  public static long bytesInUse() {
    return PROCESS_BYTES.get();
  }

  /**
   * Fails now, with the figure, if the machine could not hold this much more, on or off the heap.
   */
  public static void require(long bytes) {
    MemoryLimit.require((double) bytesInUse() + bytes, Heap.USED);
  }

  /** The heap grows without asking, so long work tests again and again for room beside it. */
  static void requireStillFits() {
    MemoryLimit.require((double) bytesInUse(), Heap.COMMITTED);
  }

  /** Whether the machine could hold this much more, on or off the heap. */
  public static boolean fits(long bytes) {
    return MemoryLimit.fits((double) bytesInUse() + bytes, Heap.USED);
  }

  /**
   * Fails now, with the figure, if the Java heap could not hold this much, or the machine such a
   * heap.
   */
  public static void requireHeap(long bytes) {
    long limit = Runtime.getRuntime().maxMemory();
    if (bytes > limit) {
      throw NativeFailure.outOfMemory(
          bytes, "the Java heap's limit (-Xmx) is " + (limit >> 20) + " MiB");
    }
    MemoryLimit.require((double) bytesInUse() + bytes, Heap.NONE);
  }

  /** A zeroed array that lives until it is freed or the session closes. */
  public synchronized NativeArray allocate(long length) {
    if (length < 0) {
      throw new IllegalArgumentException("negative length " + length);
    }
    for (int k = 0; k < setAside.size(); k++) {
      if (setAside.get(k).length() == length) {
        NativeArray used = setAside.remove(k);
        used.clear(0, length);
        return used;
      }
    }
    long bytes = Math.min(length, Long.MAX_VALUE / 32) * Double.BYTES;
    MemoryLimit.require((double) bytesInUse() + bytes, Heap.COMMITTED);
    if (bytes >= UNMAPPED_BYTES) {
      OpenBlas.requireRoomFor(bytes);
    }
    Pointer block = Pointer.calloc(bytes + NativeArray.ALIGNMENT, 1);
    if (block == null || block.isNull()) {
      throw NativeFailure.outOfMemory(PROCESS_BYTES.get() + bytes, "the system refused them");
    }
    NativeArray array = new NativeArray(block, length);
    arrays.add(array);
    PROCESS_BYTES.addAndGet(bytes);
    return array;
  }

  /** Frees an array early. Any later use of it throws. */
  public synchronized void free(NativeArray array) {
    if (settingAside) {
      setAside.add(array);
    } else if (arrays.remove(array)) {
      array.release();
      PROCESS_BYTES.addAndGet(-array.length() * Double.BYTES);
    }
  }

  /** Runs an action, and holds the arrays that it frees for reuse until {@link #freeSetAside}. */
  public synchronized void setAside(Runnable freeing) {
    settingAside = true;
    try {
      freeing.run();
    } finally {
      settingAside = false;
    }
  }

  public synchronized void freeSetAside() {
    setAside.forEach(this::free);
    setAside.clear();
  }

  synchronized void freeAll() {
    List.copyOf(arrays).forEach(this::free);
  }
}
