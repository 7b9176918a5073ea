/** The book of a study's runs: which points were asked for, which model runs they need, and what those gave. */
@NullMarked
package io.sysrel.core.internal.runs.ledger;

import org.jspecify.annotations.NullMarked;
