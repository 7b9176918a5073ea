/** Random inputs: marginals, copulas, and the maps to and from standard normal space. */
@NullMarked
package io.sysrel.core.probability;

import org.jspecify.annotations.NullMarked;
