/** Which period is open, and how much line time is left. */
@NullMarked
package relot.live.time;

import org.jspecify.annotations.NullMarked;
