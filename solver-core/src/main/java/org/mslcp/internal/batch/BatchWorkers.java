package org.mslcp.internal.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.mslcp.Batch;
import org.mslcp.Problem;
import org.mslcp.ResourceException;
import org.mslcp.Settings;
import org.mslcp.Solution;
import org.mslcp.Solver;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.boundary.Resources;

/** The threads of one batch, which load and solve. Closing cancels their work and waits for it. */
public final class BatchWorkers<T> implements AutoCloseable {
  private final Settings settings;
  private final Batch.Loader<? super T> loader;
  private final int threads;
  private final BatchCores cores;
  private final MemoryRetry retry = new MemoryRetry();
  private final ExecutorService pool;
  private final BlockingQueue<Finished<T>> finished = new LinkedBlockingQueue<>();

  /** In a full heap even recording a failure can fail, and the caller must not wait for it. */
  private volatile @Nullable Throwable death;

  public BatchWorkers(Settings settings, Batch.Loader<? super T> loader) {
    this.settings = settings;
    this.loader = loader;
    threads = Math.min(settings.threads(), Runtime.getRuntime().availableProcessors());
    cores = new BatchCores(threads);
    pool = Executors.newFixedThreadPool(threads, this::newThread);
  }

  private Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "mslcp-batch");
    thread.setUncaughtExceptionHandler((dead, cause) -> death = cause);
    return thread;
  }

  int threads() {
    return threads;
  }

  /** Queues sources, which are numbered from {@code first}. */
  void submit(long first, List<T> sources, boolean last) {
    cores.expect(sources.size(), last);
    for (int k = 0; k < sources.size(); k++) {
      long index = first + k;
      T source = sources.get(k);
      pool.execute(() -> finished.add(result(index, source)));
    }
  }

  /** Waits for the next result to be ready. */
  Finished<T> take() throws InterruptedException {
    while (death == null) {
      Finished<T> result = finished.poll(1, TimeUnit.SECONDS);
      if (result != null) {
        return result;
      }
    }
    throw new ResourceException("a thread of the batch died: " + death, death);
  }

  /** Drops what has not begun, interrupts the rest, and returns the results not yet taken. */
  List<Finished<T>> cancel() {
    close();
    return new ArrayList<>(finished);
  }

  private Finished<T> result(long index, T source) {
    try {
      return new Finished<>(index, source, solve(load(source)), null);
    } catch (Throwable failure) {
      return new Finished<>(index, source, null, failure);
    }
  }

  private Problem load(T source) throws Exception {
    Callable<Problem> loading = () -> guardedLoad(source);
    try {
      return retry.run(loading, loading);
    } catch (Throwable failure) {
      cores.withdraw();
      throw failure;
    }
  }

  private Problem guardedLoad(T source) throws Exception {
    try {
      return Arguments.present(loader.load(source), "problem");
    } catch (OutOfMemoryError failure) {
      // Worded as for a solve, whose guard takes no checked exceptions.
      return Resources.guarded(
          () -> {
            throw failure;
          });
    }
  }

  private Solution solve(Problem problem) throws Exception {
    if (pool.isShutdown()) {
      // The loader may have swallowed the interrupt.
      Thread.currentThread().interrupt();
    }
    int share = cores.take();
    try {
      return retry.run(() -> solve(problem, share), () -> solve(problem, threads));
    } finally {
      cores.release(share);
    }
  }

  private Solution solve(Problem problem, int share) {
    return Solver.create(settings.withThreads(share)).solve(problem);
  }

  @Override
  public void close() {
    pool.shutdownNow();
    boolean interrupted = false;
    while (!pool.isTerminated()) {
      try {
        pool.awaitTermination(1, TimeUnit.DAYS);
      } catch (InterruptedException again) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
