/** OpenBLAS, off-heap memory, threads and stacks. Not part of the public API. */
@NullMarked
package org.mslcp.internal.blas;

import org.jspecify.annotations.NullMarked;
