/** The coordinate systems that points live in, and containers that say which one they hold. */
@NullMarked
package io.sysrel.core.internal.math.space;

import org.jspecify.annotations.NullMarked;
