/** The learning methods, each a choice of the parts from the other packages. Nothing else knows which is in use. */
@NullMarked
package io.sysrel.core.internal.learning.method;

import org.jspecify.annotations.NullMarked;
