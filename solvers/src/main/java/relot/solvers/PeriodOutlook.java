package relot.solvers;

/**
 * What one period looks like under a policy, over all simulated paths. Stocks are closing stocks.
 *
 * @param shortageChance the chance that the period closes with demand unmet
 * @param fullLineChance the chance that it closes short although the line had no time to spare
 * @param overtime the mean that is used. On a shared line it is the line's, and 0 here
 * @param buy the mean of the cores that are ordered
 */
public record PeriodOutlook(
    Band serviceable,
    Band returns,
    Band manufacture,
    Band remanufacture,
    Band lineTime,
    double manufacturingSetupChance,
    double remanufacturingSetupChance,
    double shortageChance,
    double fullLineChance,
    double overtime,
    double buy) {}
