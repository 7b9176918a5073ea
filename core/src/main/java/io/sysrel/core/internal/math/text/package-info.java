/** Names and numbers as messages give them. */
@NullMarked
package io.sysrel.core.internal.math.text;

import org.jspecify.annotations.NullMarked;
