/** The role that runs models. */
@NullMarked
package io.sysrel.worker;

import org.jspecify.annotations.NullMarked;
