package org.mslcp.internal.check;

/** A point or ray u of the original problem, its measured error, and what it shows. */
public record Verdict(Outcome outcome, double[] u, double error) {}
