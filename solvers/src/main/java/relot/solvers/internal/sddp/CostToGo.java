package relot.solvers.internal.sddp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import relot.model.Problem;
import relot.model.Stock;
import relot.solvers.Cut;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Positions;

/** The cuts of every stage, and the backward pass that adds to them. */
final class CostToGo {
  /** Fewer solves than this are done before a second thread would have started. */
  private static final int WORTH_SHARING = 2000;

  private final Problem problem;
  private final List<Stage> stages;
  private final List<List<Branch>> branches;
  private final List<CutPool> pools;
  private final StageLp.Factory solvers;
  private final Cancellation cancellation;
  private CutSet last = CutSet.EMPTY;

  /** Order each stage's branches so that neighbours are alike; then they share a basis. */
  CostToGo(
      Problem problem,
      List<Stage> stages,
      List<List<Branch>> branches,
      StageLp.Factory solvers,
      Cancellation cancellation) {
    this.problem = problem;
    this.stages = stages;
    this.branches = branches;
    this.solvers = solvers;
    this.cancellation = cancellation;
    pools = IntStream.range(0, stages.size()).mapToObj(stage -> new CutPool(stage == 0)).toList();
  }

  /** Gives the last stage a cost-to-go too. */
  void endWith(List<Cut> cuts) {
    last = new CutSet(cuts);
  }

  CutSet cuts(int stage) {
    return stage == stages.size() - 1 ? last : pools.get(stage).inUse();
  }

  StageLp open(int stage) {
    return solvers.open(stages.get(stage), cuts(stage));
  }

  /**
   * Adds an averaged cut at each trial stock, from the last stage back.
   *
   * @param trials for each period, the stocks after its lots
   * @return the cuts that mattered
   */
  List<Cut> improve(List<List<Stock>> trials) {
    var added = new ArrayList<Cut>();
    for (int stage = stages.size() - 1; stage > 0; stage--) {
      cancellation.check();
      int seen = stage;
      List<Stock> stocks = trials.get(stage - 1).stream().distinct().toList();
      boolean share = (long) stocks.size() * branches.get(stage).size() >= WORTH_SHARING;
      List<Cut> cuts =
          (share ? stocks.parallelStream() : stocks.stream())
              .map(stock -> cutAt(seen, stock))
              .toList();
      pools.get(stage - 1).visit(stocks);
      added.addAll(pools.get(stage - 1).add(cuts));
    }
    return added;
  }

  /** Puts back the cuts that {@link #improve} once gave for the same trials. */
  void restore(List<List<Stock>> trials, List<Cut> cuts) {
    for (int stage = 0; stage < stages.size() - 1; stage++) {
      int period = stage;
      pools.get(stage).visit(trials.get(stage));
      pools.get(stage).add(cuts.stream().filter(cut -> cut.period() == period).toList());
    }
  }

  double lowerBound(Stock opening) {
    return cutAt(0, opening).at(opening);
  }

  /** Each cut gets its own solver, so it is the same on any thread and after any restart. */
  private Cut cutAt(int stage, Stock stock) {
    double value = 0;
    double perServiceable = 0;
    double perReturn = 0;
    int seen = Positions.lastSeen(problem, stage);
    double supplied = stock.serviceable() + (seen < 0 ? 0 : problem.openingStock().arriving(seen));
    try (StageLp lp = open(stage)) {
      for (Branch branch : branches.get(stage)) {
        value +=
            branch.chance()
                * lp.solve(
                    supplied - branch.demand(),
                    stock.returns() + branch.returns(),
                    branch.demand(),
                    branch.limits());
        perServiceable += branch.chance() * lp.perServiceable();
        perReturn += branch.chance() * lp.perReturn();
      }
    }
    return new Cut(
        stage - 1,
        value - perServiceable * stock.serviceable() - perReturn * stock.returns(),
        perServiceable,
        perReturn);
  }
}
