/** Fits a family to measurements as they were collected, and allows for how few they are. */
@NullMarked
package io.sysrel.core.internal.math.fitting;

import org.jspecify.annotations.NullMarked;
