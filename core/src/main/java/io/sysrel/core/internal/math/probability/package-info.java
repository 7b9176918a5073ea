/** Special functions on normal scores, which keep their accuracy in both tails. */
@NullMarked
package io.sysrel.core.internal.math.probability;

import org.jspecify.annotations.NullMarked;
