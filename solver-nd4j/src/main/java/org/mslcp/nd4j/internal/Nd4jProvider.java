package org.mslcp.nd4j.internal;

import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.BackendProvider;

/** What {@code ServiceLoader} finds. It loads ND4J only when it is used. */
public final class Nd4jProvider implements BackendProvider {
  static final String NAME = "nd4j";

  public Nd4jProvider() {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String describe() {
    return Library.load();
  }

  @Override
  public Backend create(NativeSession session) {
    Library.load();
    return new Nd4jBackend(session);
  }
}
