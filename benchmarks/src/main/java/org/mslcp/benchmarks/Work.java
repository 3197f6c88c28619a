package org.mslcp.benchmarks;

import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** What the timed calls did, for the report that turns times into rates. */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class Work {
  public double calls;

  /** The textbook count of floating-point operations. */
  public double flops;

  /** Interior-point iterations. */
  public double iterations;

  @Setup(Level.Iteration)
  public void reset() {
    calls = 0;
    flops = 0;
    iterations = 0;
  }

  void count(double flopsOfCall, int iterationsOfCall) {
    calls++;
    flops += flopsOfCall;
    iterations += iterationsOfCall;
  }
}
