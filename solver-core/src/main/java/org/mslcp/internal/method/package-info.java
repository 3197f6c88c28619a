/** The interior-point methods. */
@NullMarked
package org.mslcp.internal.method;

import org.jspecify.annotations.NullMarked;
