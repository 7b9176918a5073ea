/** The report of a study, as one page. */
@NullMarked
package io.sysrel.orchestrator.report;

import org.jspecify.annotations.NullMarked;
