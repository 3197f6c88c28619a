/** Removes rows and columns from a conic program, or restates it as its dual. */
@NullMarked
package org.mslcp.internal.presolve.linear;

import org.jspecify.annotations.NullMarked;
