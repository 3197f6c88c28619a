/** Products with the inverse of a PSD slack matrix, at a cost that follows its sparsity. */
@NullMarked
package org.mslcp.internal.slack;

import org.jspecify.annotations.NullMarked;
