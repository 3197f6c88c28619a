/** Solving a program on a face of its cones. */
@NullMarked
package org.mslcp.internal.method.facial;

import org.jspecify.annotations.NullMarked;
