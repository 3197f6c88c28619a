/** What the API checks on entry, and how it reports a machine that cannot solve. */
@NullMarked
package org.mslcp.internal.boundary;

import org.jspecify.annotations.NullMarked;
