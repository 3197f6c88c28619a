/** One translation for each kind of problem: to a task for the engine, and its answers back. */
@NullMarked
package org.mslcp.internal.problem;

import org.jspecify.annotations.NullMarked;
