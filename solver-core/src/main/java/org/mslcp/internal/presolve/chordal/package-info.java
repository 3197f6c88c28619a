/** Replaces sparse PSD blocks with smaller ones: connected components, and overlapping cliques. */
@NullMarked
package org.mslcp.internal.presolve.chordal;

import org.jspecify.annotations.NullMarked;
