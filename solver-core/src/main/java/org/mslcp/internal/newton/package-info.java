/** Newton systems: the only part of a method that looks at a problem's structure. */
@NullMarked
package org.mslcp.internal.newton;

import org.jspecify.annotations.NullMarked;
