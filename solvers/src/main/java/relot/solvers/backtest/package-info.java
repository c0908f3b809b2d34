/** Replays a history through rolling replanning. */
@NullMarked
package relot.solvers.backtest;

import org.jspecify.annotations.NullMarked;
