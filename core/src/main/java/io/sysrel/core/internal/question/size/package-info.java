/** The value of a constant at which a target is just met. */
@NullMarked
package io.sysrel.core.internal.question.size;

import org.jspecify.annotations.NullMarked;
