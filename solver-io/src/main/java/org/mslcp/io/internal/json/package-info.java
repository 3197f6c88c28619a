/** The project's own JSON format for complementarity problems. */
@NullMarked
package org.mslcp.io.internal.json;

import org.jspecify.annotations.NullMarked;
