/** Writers of problem files. Each refuses or warns before it writes a byte. */
@NullMarked
package org.mslcp.io.internal.export;

import org.jspecify.annotations.NullMarked;
