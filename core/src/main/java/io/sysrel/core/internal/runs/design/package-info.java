/** Experimental designs: the runs of each black box, whether done, crashed or pending, and where the first ones go. */
@NullMarked
package io.sysrel.core.internal.runs.design;

import org.jspecify.annotations.NullMarked;
