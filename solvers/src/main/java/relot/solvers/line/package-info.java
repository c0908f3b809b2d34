/** Several items that share one capacity. It is not part of the library's API. */
@NullMarked
package relot.solvers.line;

import org.jspecify.annotations.NullMarked;
