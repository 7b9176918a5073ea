/** Models that are programs. */
@NullMarked
package io.sysrel.worker.model.command;

import org.jspecify.annotations.NullMarked;
