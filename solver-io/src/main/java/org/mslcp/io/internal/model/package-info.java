/** What all readers collect and return. */
@NullMarked
package org.mslcp.io.internal.model;

import org.jspecify.annotations.NullMarked;
