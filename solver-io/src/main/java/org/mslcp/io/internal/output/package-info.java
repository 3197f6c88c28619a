/** Writes files. */
@NullMarked
package org.mslcp.io.internal.output;

import org.jspecify.annotations.NullMarked;
