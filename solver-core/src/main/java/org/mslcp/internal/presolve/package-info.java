/** Maps a problem to an easier one, and its answers back. */
@NullMarked
package org.mslcp.internal.presolve;

import org.jspecify.annotations.NullMarked;
