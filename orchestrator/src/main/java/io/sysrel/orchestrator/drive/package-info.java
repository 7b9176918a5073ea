/** Moves studies along: journal first, publish second, and send again only what is known to be lost. */
@NullMarked
package io.sysrel.orchestrator.drive;

import org.jspecify.annotations.NullMarked;
