/** Complementarity problems whose M and q are Matrix Market files. */
@NullMarked
package org.mslcp.io.internal.market;

import org.jspecify.annotations.NullMarked;
