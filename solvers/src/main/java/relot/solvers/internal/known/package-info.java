/** The exact dynamic programme for known data. */
@NullMarked
package relot.solvers.internal.known;

import org.jspecify.annotations.NullMarked;
