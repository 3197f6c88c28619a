package org.mslcp.internal.engine;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.model.Model;

/** What a series of related solves keeps from one to the next. */
public final class Retained {
  private final NativeMemory memory;
  private @Nullable Rig rig;

  public Retained(NativeMemory memory) {
    this.memory = memory;
  }

  /**
   * A rig on the model's reversible form. If only the offset has changed, and not in scale, that is
   * the last one as it stands. A new one takes over the native memory of the old.
   */
  Rig rig(Model model, Function<Presolved, Rig> maker) {
    if (rig != null && rig.form().adopt(model)) {
      return rig;
    }
    memory.setAside(this::clear);
    try {
      Rig made = maker.apply(Presolved.reversibly(model));
      rig = made;
      made.method();
      return made;
    } finally {
      memory.freeSetAside();
    }
  }

  /** Drops the rig. */
  void clear() {
    if (rig != null) {
      rig.release();
      rig = null;
    }
  }
}
