package org.mslcp.internal.engine;

/** One iterate's measures; the objective is of the minimisation form, and NaN if there is none. */
public record Progress(
    int iteration, double infeasibility, double gap, double step, double objective) {}
