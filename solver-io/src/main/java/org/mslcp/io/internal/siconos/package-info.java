/** Siconos's text forms of linear and mixed linear complementarity problems. */
@NullMarked
package org.mslcp.io.internal.siconos;

import org.jspecify.annotations.NullMarked;
