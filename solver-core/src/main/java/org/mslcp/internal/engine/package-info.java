/** Runs a problem through presolve, a method, postsolve and the check. */
@NullMarked
package org.mslcp.internal.engine;

import org.jspecify.annotations.NullMarked;
