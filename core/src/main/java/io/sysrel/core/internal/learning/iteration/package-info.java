/** What passes between the three steps of an iteration: fit, sample and score. */
@NullMarked
package io.sysrel.core.internal.learning.iteration;

import org.jspecify.annotations.NullMarked;
