/** JMH benchmarks, from single kernels to whole solves, on generated problems. */
@NullMarked
package org.mslcp.benchmarks;

import org.jspecify.annotations.NullMarked;
