/** Josephy's method for nonlinear problems. */
@NullMarked
package org.mslcp.internal.method.josephy;

import org.jspecify.annotations.NullMarked;
