/** Limit states, the model calls in them, and the formula that combines them. */
@NullMarked
package io.sysrel.core.internal.system;

import org.jspecify.annotations.NullMarked;
