/** Progress and results as text for people. */
@NullMarked
package io.sysrel.cli.display;

import org.jspecify.annotations.NullMarked;
