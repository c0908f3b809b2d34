/** From a history and a stock to the next problem, for live planning and the backtest alike. */
@NullMarked
package relot.planning.rolling;

import org.jspecify.annotations.NullMarked;
