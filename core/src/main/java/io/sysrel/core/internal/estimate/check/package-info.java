/**
 * The runs that a study owes before it may stop. A surrogate's variance holds only if the black box goes on as it began, and
 * three checks test that: coverage, validation and replication.
 */
@NullMarked
package io.sysrel.core.internal.estimate.check;

import org.jspecify.annotations.NullMarked;
