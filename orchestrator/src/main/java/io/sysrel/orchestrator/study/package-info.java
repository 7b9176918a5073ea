/** A study as a pure state machine: its events, the state that they add up to, and the rules for what comes next. */
@NullMarked
package io.sysrel.orchestrator.study;

import org.jspecify.annotations.NullMarked;
