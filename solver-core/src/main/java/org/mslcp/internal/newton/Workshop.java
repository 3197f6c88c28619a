package org.mslcp.internal.newton;

import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.cone.Algebra;
import org.mslcp.internal.tensor.Backend;

/** What a Newton system is built with. */
public record Workshop(Algebra algebra, Backend backend, NativeSession session) {}
