package relot.solvers.internal.sddp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import relot.solvers.Cut;
import relot.solvers.internal.Cancellation;

/** The cuts of every stage, and the backward pass that adds to them. */
final class CostToGo {
  /** Fewer solves than this are done before a second thread would have started. */
  private static final int WORTH_SHARING = 2000;

  final List<Stage> stages;
  private final Plant plant;
  private final List<List<Branch>> branches;
  private final List<CutPool> pools;
  private final StageLp.Factory solvers;
  private final Cancellation cancellation;
  private CutSet last;

  /** Order each stage's branches so that neighbours are alike; then they share a basis. */
  CostToGo(
      Plant plant,
      List<Stage> stages,
      List<List<Branch>> branches,
      StageLp.Factory solvers,
      Cancellation cancellation) {
    this.plant = plant;
    this.stages = stages;
    this.branches = SureCores.limit(plant, branches);
    this.solvers = solvers;
    this.cancellation = cancellation;
    last = new CutSet(plant.dimension, List.of());
    pools =
        IntStream.range(0, stages.size())
            .mapToObj(stage -> new CutPool(plant.dimension, stage == 0))
            .toList();
  }

  /** Gives the last stage a cost-to-go too, as planes in the two stock positions. */
  void endWith(List<Cut> planes) {
    last = new CutSet(plant.dimension, planes.stream().map(plant::inState).toList());
  }

  CutSet cuts(int stage) {
    return stage == stages.size() - 1 ? last : pools.get(stage).inUse();
  }

  StageLp open(int stage) {
    return solvers.open(stages.get(stage), cuts(stage));
  }

  /**
   * Adds an averaged cut at each trial state, from the last stage back.
   *
   * @param trials for each period, the states after its lots
   * @return the cuts that mattered
   */
  List<Cut> improve(List<List<List<Double>>> trials) {
    var added = new ArrayList<Cut>();
    for (int stage = stages.size() - 1; stage > 0; stage--) {
      cancellation.check();
      int seen = stage;
      List<List<Double>> states = trials.get(stage - 1).stream().distinct().toList();
      boolean share = (long) states.size() * branches.get(stage).size() >= WORTH_SHARING;
      List<Cut> cuts =
          (share ? states.parallelStream() : states.stream())
              .map(state -> cutAt(seen, state))
              .toList();
      pools.get(stage - 1).visit(states);
      added.addAll(pools.get(stage - 1).add(cuts));
    }
    return added;
  }

  /** Puts back the cuts that {@link #improve} once gave for the same trials. */
  void restore(List<List<List<Double>>> trials, List<Cut> cuts) {
    for (int stage = 0; stage < stages.size() - 1; stage++) {
      int period = stage;
      pools.get(stage).visit(trials.get(stage));
      pools.get(stage).add(cuts.stream().filter(cut -> cut.period() == period).toList());
    }
  }

  double lowerBound() {
    List<Double> opening = Plant.boxed(plant.state(0, plant.openingStocks()));
    return cutAt(0, opening).at(opening);
  }

  /** Each cut gets its own solver, so it is the same on any thread and after any restart. */
  private Cut cutAt(int stage, List<Double> state) {
    double[] supplied = new double[plant.dimension];
    for (int slot = 0; slot < supplied.length; slot++) {
      supplied[slot] = state.get(slot);
    }
    if (stage >= plant.outcomeDelay()) {
      plant.addReceipts(stage - plant.outcomeDelay(), supplied);
    }
    double[] position = supplied.clone();
    double[] slopes = new double[supplied.length];
    double value = 0;
    try (StageLp lp = open(stage)) {
      for (Branch branch : branches.get(stage)) {
        for (int item = 0; item < plant.slots.size(); item++) {
          Plant.Slots own = plant.slots.get(item);
          position[own.serviceable()] = supplied[own.serviceable()] - branch.demand(item);
          position[own.returns()] = supplied[own.returns()] + branch.returns(item);
        }
        value += branch.chance() * lp.solve(position, branch);
        for (int slot = 0; slot < slopes.length; slot++) {
          slopes[slot] += branch.chance() * lp.slope(slot);
        }
      }
    }
    for (int slot = 0; slot < slopes.length; slot++) {
      value -= slopes[slot] * state.get(slot);
    }
    return new Cut(stage - 1, value, Plant.boxed(slopes));
  }
}
