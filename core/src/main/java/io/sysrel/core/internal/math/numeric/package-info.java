/** Small numerical parts shared by the surrogates and the samplers. */
@NullMarked
package io.sysrel.core.internal.math.numeric;

import org.jspecify.annotations.NullMarked;
