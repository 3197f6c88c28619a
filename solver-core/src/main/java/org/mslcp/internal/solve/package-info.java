/**
 * The attempt loop: it runs what the planner asks for, keeps the incumbent, and awards the status.
 */
@NullMarked
package org.mslcp.internal.solve;

import org.jspecify.annotations.NullMarked;
