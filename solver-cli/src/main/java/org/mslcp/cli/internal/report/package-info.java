/** The HTML page of {@code solve --report}. Its size is bounded, whatever the problem's. */
@NullMarked
package org.mslcp.cli.internal.report;

import org.jspecify.annotations.NullMarked;
