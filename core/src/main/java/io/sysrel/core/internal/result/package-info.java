/** What a study finds, as values, with the status and the warnings that go with it. */
@NullMarked
package io.sysrel.core.internal.result;

import org.jspecify.annotations.NullMarked;
