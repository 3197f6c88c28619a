/** The Conic Benchmark Format. */
@NullMarked
package org.mslcp.io.internal.cbf;

import org.jspecify.annotations.NullMarked;
