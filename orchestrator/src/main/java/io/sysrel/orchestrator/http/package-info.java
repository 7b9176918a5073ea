/** The HTTP API, and the checks that every request passes first. */
@NullMarked
package io.sysrel.orchestrator.http;

import org.jspecify.annotations.NullMarked;
