/** An item at one moment: what to plan, and what to doubt. */
@NullMarked
package relot.live.plan;

import org.jspecify.annotations.NullMarked;
