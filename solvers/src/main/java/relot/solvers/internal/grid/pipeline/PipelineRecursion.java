package relot.solvers.internal.grid.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import relot.model.Lazy;
import relot.model.Lots;
import relot.model.Period;
import relot.model.Stock;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.grid.lattice.Surface;
import relot.solvers.internal.grid.pipeline.StageSearch.Choices;
import relot.solvers.internal.grid.search.Preference;
import relot.solvers.internal.grid.search.YieldingPolicy;

/** The backward recursion over stocks and lots under way, and the policy that it gives. */
public final class PipelineRecursion implements YieldingPolicy {
  public final double step;
  private final Stage[] stages;
  private final YieldingPolicy elsewhere;

  /**
   * @param closing the cost of what follows the last period, by the stock with its slots under way
   * @param elsewhere decides for stocks that the layout does not cover
   */
  PipelineRecursion(
      Layout layout,
      ToDoubleFunction<Stock> closing,
      YieldingPolicy elsewhere,
      Cancellation cancellation) {
    this.elsewhere = elsewhere;
    step = layout.step;
    int horizon = layout.problem.horizon();
    stages = new Stage[horizon];
    Slots last = layout.slots(horizon);
    List<Surface> costs =
        IntStream.range(0, (int) last.points())
            .mapToObj(point -> new Stock(0, 0, Arrays.stream(last.due(point)).boxed().toList()))
            .map(
                underWay ->
                    Surface.of(
                        layout.lattice(horizon),
                        (stock, returns) ->
                            closing.applyAsDouble(underWay.withOnHand(stock, returns))))
            .toList();
    for (int index = horizon - 1; index >= 0; index--) {
      cancellation.check();
      var later = new LaterCosts(layout, index, costs);
      Choices choices = new StageSearch(layout, index).best(later);
      later.forgetRows();
      stages[index] = new Stage(layout, index, later, choices);
      costs = choices.costs();
    }
  }

  @Override
  public Lots decide(int period, Stock stock) {
    return stages[period]
        .preference(stock, stages[period].period)
        .map(own -> own.withCores().apply(own.best()))
        .orElseGet(() -> elsewhere.decide(period, stock));
  }

  @Override
  public Function<Stock, Preference> preferences(int period, double room) {
    Period allowed = stages[period].period.within(room);
    var others = new Lazy<>(() -> elsewhere.preferences(period, room));
    return stock ->
        stages[period].preference(stock, allowed).orElseGet(() -> others.get().apply(stock));
  }
}
