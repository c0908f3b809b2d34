/** What the closing stock is worth to a plant that goes on. */
@NullMarked
package relot.solvers.internal.grid.terminal;

import org.jspecify.annotations.NullMarked;
