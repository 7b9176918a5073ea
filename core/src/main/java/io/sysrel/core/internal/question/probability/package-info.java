/** The failure probability of the design as it is stated, or only whether it meets a target. */
@NullMarked
package io.sysrel.core.internal.question.probability;

import org.jspecify.annotations.NullMarked;
