package org.mslcp.internal.tensor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.NativeArray;
import org.mslcp.internal.blas.Team;

/** Off-heap arrays that are freed together, and scratch space for each thread of a team. */
final class HostStorage {
  private final Team team;
  private final List<NativeArray> owned = Collections.synchronizedList(new ArrayList<>());

  /** Each thread makes its own when it first needs it. */
  private final @Nullable Scratch[] scratch;

  HostStorage(Team team) {
    this.team = team;
    scratch = new Scratch[team.size()];
  }

  Team team() {
    return team;
  }

  Scratch scratch(int worker) {
    Scratch own = scratch[worker];
    if (own == null) {
      own = new Scratch(team.memory());
      scratch[worker] = own;
    }
    return own;
  }

  NativeArray allocate(long length) {
    NativeArray array = team.memory().allocate(length);
    owned.add(array);
    return array;
  }

  void release() {
    owned.forEach(team.memory()::free);
    owned.clear();
    for (Scratch each : scratch) {
      if (each != null) {
        each.release();
      }
    }
  }
}
