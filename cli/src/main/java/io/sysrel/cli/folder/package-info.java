/** The run folder and the files in it. */
@NullMarked
package io.sysrel.cli.folder;

import org.jspecify.annotations.NullMarked;
