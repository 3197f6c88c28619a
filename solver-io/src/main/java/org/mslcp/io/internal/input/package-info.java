/** Opens, unpacks and decodes files, and turns their bytes into lines, words and numbers. */
@NullMarked
package org.mslcp.io.internal.input;

import org.jspecify.annotations.NullMarked;
