/** The role that fits surrogates and scores candidates. */
@NullMarked
package io.sysrel.surrogate;

import org.jspecify.annotations.NullMarked;
