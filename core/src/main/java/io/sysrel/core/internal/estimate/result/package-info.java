/** What a study finds, as values. */
@NullMarked
package io.sysrel.core.internal.estimate.result;

import org.jspecify.annotations.NullMarked;
