package relot.solvers;

import java.util.Optional;
import java.util.OptionalDouble;
import relot.model.Lots;

/**
 * One policy's first decision and its simulated results.
 *
 * @param lowerBound present for {@code sddp}
 * @param grid present for {@code grid}
 * @param longRun present if the plant goes on after the horizon
 */
public record PolicyReport(
    PolicyName name,
    Lots decision,
    Simulation simulation,
    OptionalDouble lowerBound,
    Optional<GridSummary> grid,
    Optional<LongRun> longRun) {}
