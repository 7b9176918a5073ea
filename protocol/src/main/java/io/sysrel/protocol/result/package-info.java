/** What a study gives its user: the result, and the fuller record behind the report and the dashboard. */
@NullMarked
package io.sysrel.protocol.result;

import org.jspecify.annotations.NullMarked;
