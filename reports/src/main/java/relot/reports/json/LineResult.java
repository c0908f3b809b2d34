package relot.reports.json;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import relot.model.input.AfterHorizon;
import relot.model.notes.Note;
import relot.reports.json.PlanResult.Saving;
import relot.schemas.Notes;
import relot.schemas.avro.AbsentItem;
import relot.schemas.avro.CalendarUnit;
import relot.schemas.avro.FamilySpec;
import relot.schemas.avro.ImpliedCost;
import relot.schemas.avro.LineItemPlan;
import relot.schemas.avro.LinePeriod;
import relot.schemas.avro.LinePlan;
import relot.schemas.avro.LineScore;
import relot.schemas.avro.LiveContext;
import relot.schemas.avro.LotSizes;
import relot.schemas.avro.StockLevel;
import relot.schemas.avro.TimingKind;

/** A line's plan, as docs/results.md describes it. */
public record LineResult(
    String line,
    String run,
    Instant submittedAt,
    Instant madeAt,
    String recommended,
    double lowerBound,
    boolean lowerBoundExact,
    double gap,
    Saving saving,
    Policies policies,
    @JsonUnwrapped Warnings warnings,
    List<String> notes,
    List<Note> noteDetails,
    TimingKind timing,
    AfterHorizon afterHorizon,
    int paths,
    List<Numbered<LinePeriod>> periods,
    List<FamilySpec> changeovers,
    List<Item> items,
    Optional<List<AbsentItem>> leftOut,
    Optional<Live> live) {

  public record Policies(LineScore line, LineScore mrp) {}

  public record Item(
      String item,
      Optional<String> family,
      Decision decision,
      double lineTime,
      LotSizes alone,
      StockLevel openingStock,
      Optional<Double> coreValue,
      double meanCost,
      double fillRate,
      double shortageChance,
      Optional<ImpliedCost> serviceLevel,
      List<Integer> builtAhead,
      List<Integer> atRisk,
      @JsonUnwrapped Warnings warnings,
      List<Numbered<Means>> periods) {}

  /** The lots are missing where the line's record had no room for them. */
  public record Means(Optional<Float> manufacture, Optional<Float> remanufacture, float lineTime) {}

  public record Live(long version, LocalDate periodStart, CalendarUnit unit) {}

  public static LineResult of(LinePlan plan) {
    return of(plan, Notes.WARNINGS::in);
  }

  /** With other warnings for its items than those that it was made with. */
  public static LineResult of(LinePlan plan, Function<LineItemPlan, List<Note>> warnings) {
    Optional<LiveContext> live = Optional.ofNullable(plan.getLive());
    return new LineResult(
        plan.getLine(),
        plan.getRun(),
        plan.getSubmittedAt(),
        plan.getMadeAt(),
        "line",
        plan.getLowerBound(),
        plan.getLowerBoundExact(),
        gap(plan),
        new Saving(plan.getSaving(), plan.getSavingStdError()),
        new Policies(plan.getPolicy(), plan.getMrp()),
        Warnings.of(Notes.WARNINGS.in(plan)),
        plan.getNotes(),
        Notes.NOTES.in(plan),
        plan.getTiming(),
        plan.getContinues() ? AfterHorizon.CONTINUE : AfterHorizon.STOP,
        plan.getPaths(),
        Numbered.each(plan.getPeriods()),
        plan.getChangeovers(),
        plan.getItems().stream().map(item -> item(item, warnings.apply(item))).toList(),
        live.map(context -> plan.getLeftOut()),
        live.map(
            context ->
                new Live(context.getVersion(), context.getPeriodStart(), context.getUnit())));
  }

  /** How far the mean cost lies above the bound, as a share of the bound. */
  public static double gap(LinePlan plan) {
    return plan.getLowerBound() > 0
        ? Math.max(0, plan.getPolicy().getMeanCost() / plan.getLowerBound() - 1)
        : 0;
  }

  private static Item item(LineItemPlan item, List<Note> warnings) {
    List<Means> means =
        IntStream.range(0, item.getMeanLineTime().size())
            .mapToObj(
                index ->
                    new Means(
                        item.getMeanManufacture().stream().skip(index).findFirst(),
                        item.getMeanRemanufacture().stream().skip(index).findFirst(),
                        item.getMeanLineTime().get(index)))
            .toList();
    return new Item(
        item.getItem(),
        Optional.ofNullable(item.getFamily()),
        Decision.of(item),
        item.getLineTime(),
        item.getAlone(),
        item.getOpeningStock(),
        Optional.ofNullable(item.getCoreValue()),
        item.getMeanCost(),
        item.getFillRate(),
        item.getShortageChance(),
        Optional.ofNullable(item.getServiceLevel()),
        item.getBuiltAhead(),
        item.getAtRisk(),
        Warnings.of(warnings),
        Numbered.each(means));
  }
}
