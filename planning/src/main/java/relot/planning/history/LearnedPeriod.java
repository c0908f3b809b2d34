package relot.planning.history;

import java.time.LocalDate;

/**
 * A past period as the forecasts take it. A figure that is not learned from is NaN.
 *
 * @param sold as it was, since all of that can come back
 * @param demand what a whole period with stock would have sold
 */
public record LearnedPeriod(LocalDate start, double sold, double demand, double returns) {}
