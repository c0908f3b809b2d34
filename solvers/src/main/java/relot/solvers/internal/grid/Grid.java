package relot.solvers.internal.grid;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import relot.model.Lazy;
import relot.model.Problem;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.solvers.GridSummary;
import relot.solvers.Policy;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Draws;
import relot.solvers.internal.grid.lattice.DemandView;
import relot.solvers.internal.grid.lattice.Effort;
import relot.solvers.internal.grid.leadtime.PipelinePolicy;
import relot.solvers.internal.grid.pipeline.PipelineFit;
import relot.solvers.internal.grid.pipeline.PipelineRecursion;
import relot.solvers.internal.grid.search.TimeCharge;
import relot.solvers.internal.grid.terminal.TerminalValue;

/**
 * A lattice policy, as {@link LatticeFit} finds it.
 *
 * @param staysInside whether the pilot paths kept clear of the lattice's edges
 * @param terminalValue what it takes to follow the horizon, if anything does
 * @param later the policy for the periods that follow, by the indexes of their own problem
 * @param savingOfACore works out what one more core on hand would save
 */
public record Grid(
    Policy policy,
    GridSummary summary,
    boolean staysInside,
    Optional<TerminalValue> terminalValue,
    Optional<Policy> later,
    DoubleSupplier savingOfACore) {

  /** The {@code grid} policy: the recursion over the true distributions. */
  public static Grid optimal(Problem problem, Draws draws, Cancellation cancellation) {
    return optimal(
        problem,
        draws,
        optimalAfter(problem, draws, cancellation),
        UnaryOperator.identity(),
        cancellation);
  }

  /**
   * The same with the terminal value given.
   *
   * @param calibration {@link #shifted shifts} a policy that goes by position, where the recursion
   *     by arrival is not affordable
   */
  public static Grid optimal(
      Problem problem,
      Draws draws,
      Optional<TerminalValue> terminalValue,
      UnaryOperator<Grid> calibration,
      Cancellation cancellation) {
    var view = new DemandView(problem, draws, false);
    Grid levelled = fit(view, Effort.ofGrid(problem), terminalValue, cancellation);
    if (!(levelled.policy instanceof PipelinePolicy own && own.overratesUncertainty())) {
      return levelled;
    }
    var byArrival = new PipelineFit(view, own, terminalValue, cancellation);
    // No decision needs it.
    var ofTail =
        new Lazy<>(
            () -> byArrival.ofTail().or(() -> calibration.apply(levelled).later).orElseThrow());
    return byArrival
        .ofHorizon()
        .map(
            policy ->
                new Grid(
                    policy,
                    new GridSummary(levelled.summary.expectedCost(), policy.step, false),
                    levelled.staysInside,
                    terminalValue,
                    terminalValue.map(any -> (index, stock) -> ofTail.get().decide(index, stock)),
                    levelled.savingOfACore))
        .orElseGet(() -> calibration.apply(levelled));
  }

  /** For known data, a plan that takes little work and is usually within 1% of the optimum. */
  public static Policy rough(Problem problem, Cancellation cancellation) {
    return fit(
            new DemandView(problem, new Draws(problem).atMeanYield(), false),
            Effort.rough(),
            Optional.empty(),
            cancellation)
        .policy();
  }

  /** The best way to go on after a problem's horizon, if it does. */
  public static Optional<TerminalValue> optimalAfter(
      Problem problem, Draws draws, Cancellation cancellation) {
    return Optional.of(problem)
        .filter(Problem::continues)
        .map(
            whole ->
                new TerminalValue(
                    whole, draws, false, later -> Effort.ofGrid(whole), cancellation));
  }

  /** The {@code mrp} policy: the same recursion with the future at its means. */
  public static Grid mrp(Problem problem, Draws draws, Cancellation cancellation) {
    Function<DemandView, Effort> effort = view -> Effort.ofMrp(problem, view.isWhole());
    var means = new DemandView(problem, draws, true);
    return fit(
        means,
        effort.apply(means),
        Optional.of(problem)
            .filter(Problem::continues)
            .map(whole -> new TerminalValue(whole, draws, true, effort, cancellation)),
        cancellation);
  }

  /**
   * Whether the position is not the whole state, so that the recursion's cost is not the policy's.
   */
  public boolean approximatesPipeline() {
    return policy instanceof PipelinePolicy || policy instanceof PipelineRecursion;
  }

  /** The most to pay for one more core on hand, if the problem that it solves has any. */
  public OptionalDouble coreValue(Problem problem) {
    return problem.hasCores()
        ? OptionalDouble.of(Words.rounded(Math.max(0, savingOfACore.getAsDouble()), 6))
        : OptionalDouble.empty();
  }

  /** Says so, if it approximates the pipeline. */
  public Optional<Note> approximation() {
    return Optional.of(
            overratesUncertainty() || policy instanceof PipelineRecursion
                ? Note.Kind.PIPELINE_APPROXIMATED
                : Note.Kind.CORE_ORDERS_APPROXIMATED)
        .filter(kind -> approximatesPipeline())
        .map(Note.Kind::of);
  }

  /**
   * Whether its recursion overrates the uncertainty, so that it is best followed with an offset.
   */
  public boolean overratesUncertainty() {
    return policy instanceof PipelinePolicy own && own.overratesUncertainty();
  }

  /** With the offset of {@link PipelinePolicy}, if it approximates. */
  public Grid shifted(double offset) {
    return new Grid(
        PipelinePolicy.shifted(policy, offset),
        summary,
        staysInside,
        terminalValue,
        later.map(own -> PipelinePolicy.shifted(own, offset)),
        savingOfACore);
  }

  /** The offset that {@link #shifted} gave it. */
  public double offset() {
    return policy instanceof PipelinePolicy own ? own.offset() : 0;
  }

  private static Grid fit(
      DemandView view,
      Effort effort,
      Optional<TerminalValue> terminalValue,
      Cancellation cancellation) {
    return new LatticeFit(view, effort, terminalValue, cancellation)
        .solve(index -> TimeCharge.NONE);
  }
}
