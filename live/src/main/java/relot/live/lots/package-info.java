/** What became of each lot that was released. */
@NullMarked
package relot.live.lots;

import org.jspecify.annotations.NullMarked;
