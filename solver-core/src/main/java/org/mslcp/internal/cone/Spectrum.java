package org.mslcp.internal.cone;

import java.util.List;

/**
 * A spectral decomposition.
 *
 * @param frames for each batch, its Jordan frames in a form that only its algebra reads
 */
public record Spectrum(double[] values, List<double[]> frames) {}
