/** The report: one page of HTML with its charts drawn as SVG, so that it needs no script and no network. */
@NullMarked
package io.sysrel.orchestrator.report;

import org.jspecify.annotations.NullMarked;
