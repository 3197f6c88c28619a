/** Each kind of cone's share of the Schur matrix A'HA. */
@NullMarked
package org.mslcp.internal.schur;

import org.jspecify.annotations.NullMarked;
