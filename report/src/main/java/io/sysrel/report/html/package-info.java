/** What a page is made of: elements, tables, plots and figures as text. */
@NullMarked
package io.sysrel.report.html;

import org.jspecify.annotations.NullMarked;
