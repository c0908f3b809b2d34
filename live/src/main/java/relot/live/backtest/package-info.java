/** Replays a history through rolling replanning. */
@NullMarked
package relot.live.backtest;

import org.jspecify.annotations.NullMarked;
