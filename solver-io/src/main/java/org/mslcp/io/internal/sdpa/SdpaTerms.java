package org.mslcp.io.internal.sdpa;

import java.io.IOException;
import java.util.List;
import org.mslcp.Cone;
import org.mslcp.io.internal.model.Packing;
import org.mslcp.io.internal.model.ProgramTerms;
import org.mslcp.io.internal.model.VectorSink;

/** SDPA's x is the program's, and its Y holds the multipliers. */
record SdpaTerms(List<Cone> cones) implements ProgramTerms {
  @Override
  public void describeUnknowns(double[] x, VectorSink sink) throws IOException {
    sink.vector("x", x);
  }

  @Override
  public void describeMultipliers(double[] z, VectorSink sink) throws IOException {
    sink.blocks("Y", Packing.unscaled(cones, z, 0));
  }
}
