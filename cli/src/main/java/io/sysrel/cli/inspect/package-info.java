/** The commands that write or look into a problem without running a study. */
@NullMarked
package io.sysrel.cli.inspect;

import org.jspecify.annotations.NullMarked;
