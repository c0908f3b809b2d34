package relot.solvers.internal.line;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import relot.model.Stock;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.Draws;
import relot.solvers.internal.simulation.Simulator;

/** A line's items, followed together along the same number of paths, a period at a time. */
final class LineSimulator {
  final List<Simulator> items;
  final int paths;
  private final List<LineItem> owners;
  private final Cancellation cancellation;

  LineSimulator(List<LineItem> items, Draws.Purpose purpose, int paths, Cancellation cancellation) {
    this.owners = items;
    this.paths = items.stream().allMatch(item -> item.draws.isCertain()) ? 1 : paths;
    this.items = items.stream().map(item -> item.simulator(purpose, this.paths)).toList();
    this.cancellation = cancellation;
  }

  /** For each path, the items' positions when a period's lots are chosen. */
  List<Stock[]> open(int index) {
    cancellation.check();
    List<Stock[]> byItem = items.parallelStream().map(item -> item.open(index)).toList();
    return IntStream.range(0, paths)
        .mapToObj(
            path -> {
              var positions = new Stock[byItem.size()];
              Arrays.setAll(positions, item -> byItem.get(item)[path]);
              return positions;
            })
        .toList();
  }

  /** Carries out each path's decision, and returns them. */
  List<PeriodAllocation.Shares> advance(
      int index, List<Stock[]> positions, Function<Stock[], PeriodAllocation.Shares> decide) {
    // All paths start alike.
    List<PeriodAllocation.Shares> shares =
        index == 0
            ? Collections.nCopies(paths, decide.apply(positions.get(0)))
            : positions.parallelStream().map(decide).toList();
    IntStream.range(0, items.size())
        .parallel()
        .forEach(
            item ->
                items
                    .get(item)
                    .advance(
                        index,
                        path -> shares.get(path).lots().get(item),
                        path -> shares.get(path).costs().get(item),
                        (path, lots) ->
                            shares.get(path).full()
                                || CapacityFit.isFull(
                                    owners.get(item).problem.period(index), lots)));
    return shares;
  }

  /** Each path's cost so far. */
  double[] costs() {
    return total((item, path) -> items.get(item).cost(path));
  }

  /** After the last period, with what it costs each item to go on alone. */
  double[] costsToTheEnd() {
    return total(
        (item, path) -> items.get(item).costWith(path, owners.get(item).grid().terminalValue()));
  }

  private double[] total(ToDoubleBiFunction<Integer, Integer> ofItemAndPath) {
    return IntStream.range(0, paths)
        .mapToDouble(
            path ->
                IntStream.range(0, items.size())
                    .mapToDouble(item -> ofItemAndPath.applyAsDouble(item, path))
                    .sum())
        .toArray();
  }
}
