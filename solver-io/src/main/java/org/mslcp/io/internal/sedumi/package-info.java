/** SeDuMi's problems, held in MAT files. */
@NullMarked
package org.mslcp.io.internal.sedumi;

import org.jspecify.annotations.NullMarked;
