/** Stopping rules: from the iterations so far, whether to run more, to make the final estimate, or to end. */
@NullMarked
package io.sysrel.core.internal.learning.stopping;

import org.jspecify.annotations.NullMarked;
