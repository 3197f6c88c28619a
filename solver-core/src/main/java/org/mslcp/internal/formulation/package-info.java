/**
 * The tasks that the engine is given, and the chains of reductions that turn one into what a method
 * takes.
 */
@NullMarked
package org.mslcp.internal.formulation;

import org.jspecify.annotations.NullMarked;
