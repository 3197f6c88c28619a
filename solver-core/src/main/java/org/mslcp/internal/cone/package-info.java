/** The Jordan algebras of the cones, and the scalings that linearise x∘s = μe. */
@NullMarked
package org.mslcp.internal.cone;

import org.jspecify.annotations.NullMarked;
