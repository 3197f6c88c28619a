/**
 * Solves mixed symmetric cone linear complementarity problems and conic programs. Start at {@link
 * org.mslcp.Solver}.
 *
 * <p>Problems, settings and solutions are immutable and may be shared between threads. Bad input
 * throws {@link java.lang.IllegalArgumentException}, naming the argument; numerical trouble is a
 * {@link org.mslcp.Status}. Packages below {@code org.mslcp.internal} are not part of the API.
 */
@NullMarked
package org.mslcp;

import org.jspecify.annotations.NullMarked;
