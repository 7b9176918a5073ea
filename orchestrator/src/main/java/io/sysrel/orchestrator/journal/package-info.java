/** Where events are kept: the contract, and the file that a local run uses. */
@NullMarked
package io.sysrel.orchestrator.journal;

import org.jspecify.annotations.NullMarked;
