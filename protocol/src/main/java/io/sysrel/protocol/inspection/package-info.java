/** What can be told of a problem without learning it: its inputs as understood, warnings about them, and true values. */
@NullMarked
package io.sysrel.protocol.inspection;

import org.jspecify.annotations.NullMarked;
