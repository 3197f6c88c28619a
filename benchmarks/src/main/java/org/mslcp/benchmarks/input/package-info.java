/** Exercises the readers: how their cost grows, and what {@code fuzz/run} hands to Jazzer. */
@NullMarked
package org.mslcp.benchmarks.input;

import org.jspecify.annotations.NullMarked;
