/** Replays a history through rolling replanning. */
@NullMarked
package relot.planning.backtest;

import org.jspecify.annotations.NullMarked;
