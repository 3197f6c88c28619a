/** Reads solution files back into what they claim. */
@NullMarked
package org.mslcp.io.internal.solution;

import org.jspecify.annotations.NullMarked;
