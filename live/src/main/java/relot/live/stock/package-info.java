/** The stock that follows from the facts and the lots. */
@NullMarked
package relot.live.stock;

import org.jspecify.annotations.NullMarked;
