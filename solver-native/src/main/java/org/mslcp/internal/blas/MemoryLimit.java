package org.mslcp.internal.blas;

import java.lang.management.ManagementFactory;

/**
 * The memory of the machine or container, which native arrays share with the Java heap and the JVM.
 * The system kills a process that outgrows it, so work is refused before that.
 *
 * <p>The heap counts at the size that it has now. Counting it at its limit would refuse large
 * factorisations that need hardly any heap.
 */
final class MemoryLimit {
  /**
   * Asking the system for its size costs tens of milliseconds, so small solves do not. The JVM has
   * asked already, for the heap's limit, so what is small in a small container follows from that.
   */
  private static final long UNCHECKED_BYTES =
      Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 16);

  /** The JVM's classes, code and stacks, and the code of OpenBLAS. */
  private static final long RUNTIME_BYTES = 128L << 20;

  /** The collector's tables, the page tables and OpenBLAS's packed panels grow with the data. */
  private static final double OVERHEAD = 1.0 / 16;

  private MemoryLimit() {}

  /** The part of the heap that a figure does not cover. */
  enum Heap {
    /** For a forecast of the heap itself. */
    NONE,
    /** For a forecast of a solve, part of which will lie in the heap's free space. */
    USED,
    /** For native arrays, which cannot. */
    COMMITTED;

    long bytes() {
      Runtime runtime = Runtime.getRuntime();
      return switch (this) {
        case NONE -> 0;
        case USED -> runtime.totalMemory() - runtime.freeMemory();
        case COMMITTED -> runtime.totalMemory();
      };
    }
  }

  /** Whether this many bytes in all fit beside the JVM and that part of its heap. */
  static boolean fits(double bytes, Heap beside) {
    return bytes <= UNCHECKED_BYTES || bytes <= room(beside);
  }

  /** Fails with the figures unless they fit. */
  static void require(double bytes, Heap beside) {
    if (!fits(bytes, beside)) {
      throw NativeFailure.outOfMemory(
          (long) bytes,
          "the JVM and its heap (-Xmx) leave "
              + (Math.max(0, room(beside)) >> 20)
              + " of the "
              + (Machine.BYTES >> 20)
              + " MiB of this machine or container");
    }
  }

  private static long room(Heap beside) {
    return (long) ((Machine.BYTES - RUNTIME_BYTES) / (1 + OVERHEAD)) - beside.bytes();
  }

  private static final class Machine {
    static final long BYTES =
        ManagementFactory.getOperatingSystemMXBean()
                instanceof com.sun.management.OperatingSystemMXBean system
            ? system.getTotalMemorySize()
            : Long.MAX_VALUE;
  }
}
