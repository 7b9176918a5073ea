/** The way in for every other module: the {@link io.sysrel.core.internal.learning.Learner}, and the state that it works on. */
@NullMarked
package io.sysrel.core.internal.learning;

import org.jspecify.annotations.NullMarked;
