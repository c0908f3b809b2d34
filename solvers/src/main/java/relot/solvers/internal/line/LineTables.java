package relot.solvers.internal.line;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relot.model.Problem;
import relot.model.line.Line;
import relot.solvers.Bounds;
import relot.solvers.Moments;
import relot.solvers.ServiceLevel;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Deadline;
import relot.solvers.internal.Draws;
import relot.solvers.internal.simulation.Simulator;

/**
 * What is trained for one state of a line, its basis. A later state keeps the prices and the
 * crowding, and only its items that differ are solved again. What it gives depends on those two
 * states alone: keeping the tables saves time, and changes no figure.
 */
public final class LineTables {
  /** Of a state, for the policy and for {@code mrp}: a cost, a choice and a value. */
  private static final int BYTES_OF_A_STATE = 64;

  private final Line basis;
  private final long mostBytes;
  private @Nullable Trained kept;
  private @Nullable List<LineItem> keptOfMrp;
  private final Map<Integer, ItemTables> latest = new ConcurrentHashMap<>();
  private final Map<Integer, LineItem> latestOfMrp = new ConcurrentHashMap<>();

  /** The policy for one state, and what its items cost alone. */
  record Tabled(LinePolicy policy, List<Simulator> alone, double boundToTheEnd, Trained trained) {}

  /** Of the basis. */
  record Trained(LineTraining training, LineTraining.Trained result, List<ItemTables> items) {
    long bytes() {
      return (long)
          (BYTES_OF_A_STATE * items.stream().mapToDouble(own -> own.item().fit.states()).sum());
    }
  }

  /**
   * @param mostBytes tables that would take more are dropped after use, and trained again each time
   */
  public LineTables(Line basis, long mostBytes) {
    this.basis = LineTraining.byName(basis);
    this.mostBytes = mostBytes;
  }

  /** About what it holds. */
  public long bytes() {
    return kept == null ? 0 : kept.bytes();
  }

  /**
   * @param now with the basis's items, in order of name
   */
  Tabled policyFor(Line now, int paths, Consumer<Bounds> listener, Cancellation cancellation) {
    Trained trained = kept != null ? kept : train(paths, listener, cancellation);
    kept = trained.bytes() <= mostBytes ? trained : null;
    PriceSearch.Result prices = trained.result.prices();
    List<Optional<ServiceLevel>> services = trained.training.services();
    List<ItemTables> items =
        revised(
            now,
            services,
            trained.items,
            ItemTables::item,
            latest,
            (old, next) ->
                old.replacedBy(next.problem, next.draws, prices.prices(), paths, cancellation));
    double worth = PriceSearch.worth(prices.prices(), now);
    double expected = items.stream().mapToDouble(own -> own.atPrices().expected()).sum() - worth;
    double simulated = items.stream().mapToDouble(own -> own.atPrices().simulated()).sum() - worth;
    // A coarse lattice overrates each item's cost, by more than a large line's whole gap.
    double bound =
        prices.exact() && !now.continues()
            ? prices.bound()
            : items.stream().anyMatch(own -> own.item().grid().overratesUncertainty())
                ? simulated
                : Math.min(expected, simulated);
    return new Tabled(
        on(now, services, items.stream().map(ItemTables::item).toList(), cancellation),
        items.stream().map(ItemTables::alone).toList(),
        bound,
        trained);
  }

  LinePolicy mrpFor(Line now, LineTraining training, Cancellation cancellation) {
    List<LineItem> ofBasis = keptOfMrp != null ? keptOfMrp : training.mrp().items;
    keptOfMrp = kept == null ? null : ofBasis;
    List<LineItem> items =
        revised(
            now,
            training.services(),
            ofBasis,
            item -> item,
            latestOfMrp,
            (old, next) -> {
              LineItem item = old.replacedBy(next.problem, next.draws, cancellation);
              item.solve(old.charges());
              return item;
            });
    return on(now, training.services(), items, cancellation);
  }

  private record Posed(Problem problem, Draws draws) {}

  /**
   * Items are solved in the basis's hours, so that a lot's start changes no other item's tables.
   */
  private <T> List<T> revised(
      Line now,
      List<Optional<ServiceLevel>> services,
      List<T> ofBasis,
      Function<T, LineItem> itemOf,
      Map<Integer, T> recent,
      BiFunction<T, Posed, T> solve) {
    if (now.items().equals(basis.items())) {
      return ofBasis;
    }
    List<Problem> problems =
        LineTraining.problemsOf(
            Line.fitting(basis.name(), basis.periods(), now.items(), basis.families()),
            services,
            itemOf.apply(ofBasis.get(0)).problem.horizon());
    return IntStream.range(0, problems.size())
        .parallel()
        .mapToObj(
            at -> {
              Problem problem = problems.get(at);
              for (T known : List.of(ofBasis.get(at), recent.getOrDefault(at, ofBasis.get(at)))) {
                if (itemOf.apply(known).problem.equals(problem)) {
                  return known;
                }
              }
              T solved =
                  solve.apply(
                      ofBasis.get(at),
                      new Posed(problem, new Draws(now.items().get(at)).of(problem)));
              recent.put(at, solved);
              return solved;
            })
        .toList();
  }

  private LinePolicy on(
      Line now,
      List<Optional<ServiceLevel>> services,
      List<LineItem> items,
      Cancellation cancellation) {
    List<Problem> problems = LineTraining.problemsOf(now, services, items.get(0).problem.horizon());
    return new LinePolicy(
        now,
        IntStream.range(0, items.size())
            .mapToObj(at -> items.get(at).within(problems.get(at)))
            .toList(),
        cancellation);
  }

  private Trained train(int paths, Consumer<Bounds> listener, Cancellation cancellation) {
    var training = new LineTraining(basis, Deadline.never(), cancellation);
    var notes = new Notes(paths, listener, cancellation);
    LineTraining.Trained result = training.train(notes);
    var items = new ArrayList<ItemTables>();
    for (int at = 0; at < basis.items().size(); at++) {
      items.add(
          new ItemTables(
              result.policy().items.get(at),
              notes.alone.get(at),
              notes.atPrices.isEmpty() ? new ItemTables.AtPrices(0, 0) : notes.atPrices.get(at)));
    }
    return new Trained(training, result, items);
  }

  /** Keeps what the items cost at the stages that training goes past. */
  private static final class Notes implements LineTraining.Observer {
    List<Simulator> alone = List.of();
    List<ItemTables.AtPrices> atPrices = List.of();

    private final int paths;
    private final Consumer<Bounds> listener;
    private final Cancellation cancellation;
    private int rounds;

    Notes(int paths, Consumer<Bounds> listener, Cancellation cancellation) {
      this.paths = paths;
      this.listener = listener;
      this.cancellation = cancellation;
    }

    @Override
    public void alone(LinePolicy policy) {
      alone =
          policy.items.parallelStream()
              .map(item -> item.simulateAlone(Draws.Purpose.SIMULATION, paths, cancellation))
              .toList();
    }

    @Override
    public void priced(LinePolicy policy, PriceSearch.Result found) {
      if (!found.exact() || policy.line.continues()) {
        atPrices =
            policy.items.parallelStream()
                .map(item -> ItemTables.AtPrices.of(item, found.prices(), paths, cancellation))
                .toList();
      }
    }

    @Override
    public void round(PriceSearch.Result prices, Supplier<LinePolicy.Pass> pass) {
      LinePolicy.Pass made = pass.get();
      Moments cost = made.withinHorizon();
      listener.accept(
          new Bounds(
              ++rounds,
              Math.max(0, made.boundFrom(prices.bound())),
              cost.mean(),
              cost.sd(),
              (int) cost.count()));
    }
  }
}
