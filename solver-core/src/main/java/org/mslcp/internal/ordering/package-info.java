/** Elimination orders that keep a sparse factor small, and the fill that an order causes. */
@NullMarked
package org.mslcp.internal.ordering;

import org.jspecify.annotations.NullMarked;
