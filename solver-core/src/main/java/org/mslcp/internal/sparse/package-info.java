/**
 * Sparse factorisations A = L D U with static pivots, by the multifrontal method.
 *
 * <p>L and U' are unit lower triangles of one shape, called the <em>sides</em> 0 and 1. Side s is
 * updated by its own columns times D times the other side's; a symmetric matrix has one side, which
 * is its own other. So LDL' and LU share all their code.
 *
 * <p>The short columns at the bottom of the elimination tree are <em>thin</em>: they come first and
 * are held one by one in flat arrays. The rest form <em>fronts</em>, dense matrices whose leading
 * columns are a supernode and whose trailing square is the <em>update</em> for the parent front.
 */
@NullMarked
package org.mslcp.internal.sparse;

import org.jspecify.annotations.NullMarked;
