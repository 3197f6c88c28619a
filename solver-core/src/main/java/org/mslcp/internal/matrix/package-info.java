/** Sparse matrices and vectors on the heap. */
@NullMarked
package org.mslcp.internal.matrix;

import org.jspecify.annotations.NullMarked;
