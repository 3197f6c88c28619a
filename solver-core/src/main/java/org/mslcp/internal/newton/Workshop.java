package org.mslcp.internal.newton;

import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.cone.Algebra;
import org.mslcp.internal.model.Model;
import org.mslcp.internal.sparse.Analyses;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.Backends;

/** What a Newton system is built with. */
public record Workshop(Algebra algebra, Backend backend, Facilities facilities) {
  /** A workshop on the direct backend. */
  public static Workshop of(Model model, NativeSession session) {
    return new Facilities(session, Backends.DIRECT, Analyses.NONE).workshop(model);
  }

  public NativeSession session() {
    return facilities.session();
  }
}
