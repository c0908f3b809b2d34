package relot.solvers;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import relot.model.notes.Note;

/**
 * All that a recommendation says, without the policy's tables.
 *
 * @param reports every policy that was simulated, all on the same paths
 * @param saving the mean of (mrp's cost − the recommended policy's cost), path by path, with no
 *     gain or loss from the stock that they leave at the end
 * @param notes on how the problem was solved
 * @param service present if the problem has a fill rate. All costs are then at its backlog cost
 * @param overtimeSavings by period, what its overtime saves beyond its cost. Empty if there is none
 * @param coreValue what one more core on hand would save, which is the most to pay for it. Empty
 *     for an item that has no cores
 * @param months empty without dates, and for an item that shares a line
 */
public record Advice(
    PolicyName recommended,
    List<PolicyReport> reports,
    double saving,
    double savingStdError,
    List<Note> warnings,
    List<Note> notes,
    Optional<ServiceLevel> service,
    List<Double> overtimeSavings,
    OptionalDouble coreValue,
    List<MonthOutlook> months) {

  public PolicyReport report(PolicyName name) {
    return reports.stream()
        .filter(report -> report.name() == name)
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(name + " was not among the candidates."));
  }

  public PolicyReport chosen() {
    return report(recommended);
  }
}
