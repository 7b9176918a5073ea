/** The keys of a problem file that ask design questions, and the constants that those vary. */
@NullMarked
package io.sysrel.protocol.design;

import org.jspecify.annotations.NullMarked;
