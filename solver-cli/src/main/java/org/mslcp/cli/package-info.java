/** The {@code mslcp} command. Its classes are not part of the API. */
@NullMarked
package org.mslcp.cli;

import org.jspecify.annotations.NullMarked;
