/** The commands that write a problem, or look into it or its surrogates, without running a study. */
@NullMarked
package io.sysrel.cli.inspect;

import org.jspecify.annotations.NullMarked;
