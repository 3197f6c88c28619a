/** The commands {@code benchmarks/regression} and {@code benchmarks/compare}. */
@NullMarked
package org.mslcp.benchmarks.tools;

import org.jspecify.annotations.NullMarked;
