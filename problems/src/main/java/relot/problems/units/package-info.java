/** The units that a sheet states, and those that each key can take. */
@NullMarked
package relot.problems.units;

import org.jspecify.annotations.NullMarked;
