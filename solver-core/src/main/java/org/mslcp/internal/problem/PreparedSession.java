package org.mslcp.internal.problem;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mslcp.Settings;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.boundary.Resources;

/**
 * A session for a series of solves, which threads take turns to use, and which may be closed at any
 * time.
 */
public final class PreparedSession {
  /** Frees the memory of a series that was never closed. */
  private static final Cleaner CLEANER = Cleaner.create();

  private final Session session;
  private final Cleaner.Cleanable closer;

  /**
   * Held for each use of the session. A monitor would not do: the listener may be on another
   * thread.
   */
  private final Semaphore turn = new Semaphore(1);

  /** The {@linkplain NativeSession#caller caller} whose turn it is. */
  private volatile @Nullable Thread user;

  private volatile boolean closed;

  public PreparedSession(Settings settings, GivenProblem first) {
    session = Resources.guarded(() -> new Session(settings, first, true));
    closer = CLEANER.register(this, session::close);
  }

  /** Waits for its turn, and then works with the session. */
  public <T> T use(Function<Session, T> work) {
    Thread caller = NativeSession.caller();
    if (caller.equals(user)) {
      throw new IllegalStateException(
          "the prepared solver is in the middle of a solve, so its listener cannot use it");
    }
    turn.acquireUninterruptibly();
    try {
      user = caller;
      if (closed) {
        throw new IllegalStateException("the prepared solver is closed");
      }
      return Resources.guarded(() -> work.apply(session));
    } finally {
      user = null;
      turn.release();
      freeIfClosed();
      Reference.reachabilityFence(this);
    }
  }

  private void freeIfClosed() {
    if (closed && turn.tryAcquire()) {
      try {
        closer.clean();
      } finally {
        turn.release();
      }
    }
  }

  /** It never waits: work that is under way goes on, and frees the memory when it ends. */
  public void close() {
    closed = true;
    freeIfClosed();
  }
}
