package org.mslcp;

import java.util.function.Consumer;
import org.mslcp.internal.batch.BatchFlow;
import org.mslcp.internal.batch.BatchWorkers;
import org.mslcp.internal.boundary.Arguments;

/**
 * Solves many independent problems in parallel. A batch holds only its settings, so threads may
 * share it.
 *
 * <pre>{@code
 * Batch.create(Settings.defaults())
 *     .solve(problems, result -> System.out.println(result.index() + ": " + result.solution()));
 * }</pre>
 *
 * <p>The whole batch keeps at most {@link Settings#threads} threads busy. Each problem gets one,
 * until fewer problems than threads are left to share them. The limits on time and iterations hold
 * for each problem by itself, and the listener is called from several threads at once.
 *
 * <p>Input is drawn and results are handed over on the calling thread, and only a few of either are
 * held at any time, so a batch may be far larger than memory. A problem that runs short of memory
 * while others are running is tried once more, alone.
 *
 * <p>Interrupting the calling thread cancels the solves under way, whose results still arrive, with
 * {@link Status#CANCELLED}. Problems that have not begun get no result, and the interrupt stays
 * set.
 */
public final class Batch {
  private final Settings settings;
  private final boolean inInputOrder;

  /**
   * Reads or builds a problem. It is called on the batch's threads, for several sources at once.
   *
   * @param <T> what a problem is made from
   */
  @FunctionalInterface
  public interface Loader<T> {
    /** Returns the source's problem. Whatever this throws becomes that source's failure. */
    Problem load(T source) throws Exception;
  }

  private Batch(Settings settings, boolean inInputOrder) {
    this.settings = settings;
    this.inInputOrder = inInputOrder;
  }

  /** Returns a batch that solves with these settings, and gives results in the input's order. */
  public static Batch create(Settings settings) {
    return new Batch(Arguments.present(settings, "settings"), true);
  }

  /**
   * Returns a copy that gives each result as soon as it is ready. That holds fewer results in
   * memory, and one slow problem never makes the others wait.
   */
  public Batch inCompletionOrder() {
    return new Batch(settings, false);
  }

  /**
   * Solves each problem, and returns after the last result. A problem that the solver refuses gives
   * a result with a failure. An exception from the iterator or the consumer cancels the batch, and
   * is thrown on.
   */
  public <P extends Problem> void solve(
      Iterable<P> problems, Consumer<? super BatchResult<P>> results) {
    solve(Arguments.present(problems, "problems"), problem -> problem, results);
  }

  /** Likewise for problems that are read or built, in parallel too, when their turn comes. */
  public <T> void solve(
      Iterable<T> sources, Loader<? super T> loader, Consumer<? super BatchResult<T>> results) {
    Arguments.present(sources, "sources");
    Arguments.present(loader, "loader");
    Arguments.present(results, "results");
    try (BatchWorkers<T> workers = new BatchWorkers<>(settings, loader)) {
      new BatchFlow<>(
              workers, inInputOrder, finished -> results.accept(new BatchResult<>(finished)))
          .run(sources.iterator());
    }
  }
}
