/** Copies a pipeline's journal from Kafka into a file, and back. */
@NullMarked
package io.sysrel.cli.backup;

import org.jspecify.annotations.NullMarked;
