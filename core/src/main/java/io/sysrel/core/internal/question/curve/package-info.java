/** The failure probability against a constant. */
@NullMarked
package io.sysrel.core.internal.question.curve;

import org.jspecify.annotations.NullMarked;
