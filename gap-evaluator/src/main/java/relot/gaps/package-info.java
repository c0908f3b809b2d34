/** The {@code gap-evaluator} service. */
@NullMarked
package relot.gaps;

import org.jspecify.annotations.NullMarked;
