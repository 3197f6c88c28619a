package org.mslcp.io.internal.model;

import java.io.IOException;
import java.util.List;

/** Receives the named parts of a solution. Each output format has one. */
public interface VectorSink {
  void vector(String key, double[] values) throws IOException;

  void blocks(String key, List<double[]> blocks) throws IOException;

  void names(String key, List<String> names) throws IOException;
}
