/** The threads of a batch, and how they share cores and memory. */
@NullMarked
package org.mslcp.internal.batch;

import org.jspecify.annotations.NullMarked;
