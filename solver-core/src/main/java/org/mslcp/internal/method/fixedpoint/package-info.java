/** Coulomb's law as a fixed point of its convex relaxation. */
@NullMarked
package org.mslcp.internal.method.fixedpoint;

import org.jspecify.annotations.NullMarked;
