/** The {@code milp-fixer} service. */
@NullMarked
package relot.fixer;

import org.jspecify.annotations.NullMarked;
