/** Stage LPs, cuts, and the two kinds of SDDP built on them. */
@NullMarked
package relot.solvers.internal.sddp;

import org.jspecify.annotations.NullMarked;
