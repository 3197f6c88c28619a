package org.mslcp.internal.tensor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.mslcp.internal.blas.NativeArray;
import org.mslcp.internal.blas.Team;

/** Off-heap arrays that are freed together, and scratch space for each thread of a team. */
final class HostStorage {
  private final Team team;
  private final List<NativeArray> owned = Collections.synchronizedList(new ArrayList<>());
  private final Scratch[] scratch;

  HostStorage(Team team) {
    this.team = team;
    scratch = new Scratch[team.size()];
    Arrays.setAll(scratch, worker -> new Scratch(team.memory()));
  }

  Team team() {
    return team;
  }

  Scratch scratch(int worker) {
    return scratch[worker];
  }

  NativeArray allocate(long length) {
    NativeArray array = team.memory().allocate(length);
    owned.add(array);
    return array;
  }

  void release() {
    owned.forEach(team.memory()::free);
    owned.clear();
    Arrays.stream(scratch).forEach(Scratch::release);
  }
}
