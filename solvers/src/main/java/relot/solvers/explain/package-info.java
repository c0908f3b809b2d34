/** What other lots than the recommended ones would cost. */
@NullMarked
package relot.solvers.explain;

import org.jspecify.annotations.NullMarked;
