/** What the algorithms share. Nothing under this package is part of the library's interface. */
@NullMarked
package relot.solvers.internal;

import org.jspecify.annotations.NullMarked;
