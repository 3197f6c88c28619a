package org.mslcp.internal.newton;

import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.cone.Algebra;
import org.mslcp.internal.cone.ProductAlgebra;
import org.mslcp.internal.model.Model;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.DirectBackend;

/** What a Newton system is built with. */
public record Workshop(Algebra algebra, Backend backend, NativeSession session) {
  /** A workshop for an arranged model, with a backend of its own. */
  public static Workshop of(Model model, NativeSession session) {
    Backend backend = new DirectBackend(session);
    return new Workshop(new ProductAlgebra(model.blocks(), backend), backend, session);
  }
}
