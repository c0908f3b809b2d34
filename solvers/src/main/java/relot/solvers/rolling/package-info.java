/** The stock ledger and the rolling horizon, shared by live planning and the backtest. */
@NullMarked
package relot.solvers.rolling;

import org.jspecify.annotations.NullMarked;
