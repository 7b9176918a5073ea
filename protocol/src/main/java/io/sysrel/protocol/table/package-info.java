/** Tables of numbers, in CSV files and workbooks, as people really save them. */
@NullMarked
package io.sysrel.protocol.table;

import org.jspecify.annotations.NullMarked;
