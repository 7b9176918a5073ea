/** The report: one page of HTML with its charts drawn as SVG, so that it needs no script and no network. */
@NullMarked
package io.sysrel.report;

import org.jspecify.annotations.NullMarked;
