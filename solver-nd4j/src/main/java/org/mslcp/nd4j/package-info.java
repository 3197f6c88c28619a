/**
 * Problems from ND4J's arrays, and answers as arrays. With this module on the class path, {@link
 * org.mslcp.TensorBackend#ND4J} can also be chosen in the settings.
 */
@NullMarked
package org.mslcp.nd4j;

import org.jspecify.annotations.NullMarked;
