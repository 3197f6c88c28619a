package org.mslcp.internal.check;

import org.mslcp.Verification;

/** One part of an error, and the coordinate where it is largest. */
public record Finding(Verification.Part part, double error, int index) {
  /** The index of a part that belongs to no coordinate, or that is zero. */
  public static final int NOWHERE = -1;
}
