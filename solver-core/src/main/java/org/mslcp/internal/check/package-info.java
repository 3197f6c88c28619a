/** Measures answers and certificates on the original data. Nothing else sets a status. */
@NullMarked
package org.mslcp.internal.check;

import org.jspecify.annotations.NullMarked;
