/** What a study finds: the final estimate, the explanations of failure, and the status and warnings that go with them. */
@NullMarked
package io.sysrel.core.internal.result;

import org.jspecify.annotations.NullMarked;
