/** Batched dense linear algebra behind one seam, and its implementation on OpenBLAS. */
@NullMarked
package org.mslcp.internal.tensor;

import org.jspecify.annotations.NullMarked;
