/** sysrel as a library. Start from {@link io.sysrel.core.Reliability}. Packages named {@code internal} may change. */
@NullMarked
package io.sysrel.core;

import org.jspecify.annotations.NullMarked;
