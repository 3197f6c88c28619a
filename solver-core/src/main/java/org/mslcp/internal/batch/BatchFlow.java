package org.mslcp.internal.batch;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The calling thread's part in a batch: it feeds the workers, and hands their results over. */
public final class BatchFlow<T> {
  /** For each thread, one problem under way and one ready to follow it. */
  private static final int HELD_PER_THREAD = 2;

  /** Results queue behind a slow problem; this many keep the other threads busy for a while. */
  private static final int HELD_PER_THREAD_IN_ORDER = 16;

  private final BatchWorkers<T> workers;
  private final boolean inInputOrder;
  private final Consumer<? super Finished<T>> results;
  private final NavigableMap<Long, Finished<T>> early = new TreeMap<>();
  private long drawn;
  private long delivered;

  public BatchFlow(
      BatchWorkers<T> workers, boolean inInputOrder, Consumer<? super Finished<T>> results) {
    this.workers = workers;
    this.inInputOrder = inInputOrder;
    this.results = results;
  }

  public void run(Iterator<T> sources) {
    try {
      for (feed(sources); delivered < drawn; feed(sources)) {
        accept(workers.take());
      }
    } catch (InterruptedException interrupt) {
      // The interrupt is set again only afterwards, so that the consumer can still write files.
      try {
        workers.cancel().forEach(this::accept);
        early.values().forEach(results);
      } finally {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void feed(Iterator<T> sources) throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    int window = workers.threads() * (inInputOrder ? HELD_PER_THREAD_IN_ORDER : HELD_PER_THREAD);
    List<T> next = new ArrayList<>();
    while (drawn + next.size() - delivered < window && sources.hasNext()) {
      next.add(sources.next());
    }
    workers.submit(drawn, next, !sources.hasNext());
    drawn += next.size();
  }

  private void accept(Finished<T> result) {
    early.put(result.index(), result);
    while (!early.isEmpty() && (!inInputOrder || early.firstKey() == delivered)) {
      delivered++;
      results.accept(early.pollFirstEntry().getValue());
    }
  }
}
