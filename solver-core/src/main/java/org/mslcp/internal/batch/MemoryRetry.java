package org.mslcp.internal.batch;

import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.mslcp.ResourceException;

/** Keeps a batch's problems from failing only because their neighbours took the memory. */
final class MemoryRetry {
  /** Fair, so that work which waits to be alone is not overtaken for ever. */
  private final ReadWriteLock lock = new ReentrantReadWriteLock(true);

  private final AtomicLong entered = new AtomicLong();
  private final AtomicLong left = new AtomicLong();

  /** Runs work beside the others. If it then lacks memory, its second form runs with none. */
  <R> R run(Callable<R> concurrently, Callable<R> alone) throws Exception {
    long leftBefore = left.get();
    entered.incrementAndGet();
    try {
      return holding(lock.readLock(), concurrently);
    } catch (ResourceException shortage) {
      boolean hadOthers = entered.get() - leftBefore > 1;
      if (!hadOthers || Thread.currentThread().isInterrupted()) {
        throw shortage;
      }
      return holding(lock.writeLock(), alone);
    } finally {
      left.incrementAndGet();
    }
  }

  private static <R> R holding(Lock lock, Callable<R> work) throws Exception {
    lock.lock();
    try {
      return work.call();
    } finally {
      lock.unlock();
    }
  }
}
