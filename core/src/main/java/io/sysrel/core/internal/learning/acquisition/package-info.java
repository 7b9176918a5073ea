/** Learning functions: which of the candidates to run next, and on which black box. */
@NullMarked
package io.sysrel.core.internal.learning.acquisition;

import org.jspecify.annotations.NullMarked;
