package relot.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.RecordComponent;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import relot.model.Costs;
import relot.model.Distribution;
import relot.model.Outcome;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.Stock;
import relot.model.UnprovenLot;
import relot.model.input.ProblemFile;
import relot.model.line.Line;
import relot.model.rules.Solver;
import relot.schemas.RecordFields;
import relot.schemas.Requests;
import relot.schemas.Topics;
import relot.solvers.Bounds;
import relot.solvers.Engine;
import relot.solvers.Progress;
import relot.solvers.Scenarios;
import relot.solvers.SolvedScenario;
import relot.solvers.StudyOptions;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Deadline;
import relot.solvers.internal.Draws;
import relot.solvers.internal.grid.Grid;
import relot.solvers.internal.known.DynamicProgramme;
import relot.solvers.internal.milp.Milp;
import relot.solvers.internal.milp.Tuning;
import relot.solvers.internal.sddp.FixedSetupSddp;
import relot.solvers.internal.sddp.RelaxedSetupSddp;
import relot.solvers.internal.sddp.StageLp;
import relot.solvers.internal.sddp.Thoroughness;

/**
 * Names what a new field of a problem or period has yet to reach: its reader, its schema or an
 * engine. Give the field's key a value in {@link #OTHER}.
 */
class EveryFieldTest {
  /** The line is tight, so that every cost and time has a part in the optimum. */
  private static final Problem USUAL =
      read(
          """
      item: usual
      periods: 6
      demand: [4, 30, 3, 45, 2, 9]
      returns: [14, 0, 25, 0, 16, 13]
      manufacturing: {unit_cost: 3, setup_cost: 7, unit_time: 1, setup_time: 2}
      remanufacturing: {unit_cost: 1, setup_cost: 5, unit_time: 1, setup_time: 1}
      capacity: 18
      holding_cost: {serviceable: 1, returns: 0.25}
      shortage: {backlog_cost: 9}
      """);

  private static final Problem OTHER =
      read(
          """
      item: other
      periods: 6
      timing: decide_first
      demand: 11
      returns: 2
      manufacturing: {unit_cost: 4, setup_cost: 11, unit_time: 2, setup_time: 5, lead_time: 1, min_lot: 17, lot_multiple: 3, firm_lots: [2], yield: 0.9}
      remanufacturing: {unit_cost: 2, setup_cost: 8, unit_time: 3, setup_time: 6, lead_time: 2, min_lot: 15, lot_multiple: 2, firm_lots: [1], yield: 70%}
      core_purchase: {unit_cost: 0.5, limit: 4, lead_time: 1, on_order: [0, 3]}
      capacity: 60
      overtime: {limit: 5, cost: 0.5}
      holding_cost: {serviceable: 2, returns: 0.5}
      shortage: {lost_sale_cost: 14}
      opening_stock: {serviceable: 6, returns: 4}
      receipts: [0, 5]
      disposal: {unit_cost: 0.1}
      whole_units: false
      scenarios: 7
      seed: 9
      after_horizon: continue
      """);

  /** The first three are no part of the problem that is solved, and the optimum here is whole. */
  private static final Set<String> COSTLESS = Set.of(".item", ".scenarios", ".seed", ".wholeUnits");

  /** For each field, the usual problem with that one taken from the other. */
  static Stream<Arguments> fields() {
    // Later periods must have the horizon's lead times.
    Map<String, Object> variants = variants(USUAL, OTHER.withAfterHorizon(List.of()));
    variants.put(
        ".afterHorizon",
        USUAL.withAfterHorizon(USUAL.periods().subList(0, OTHER.afterHorizon().size())));
    // A fill rate cannot stand beside the other's lost sales.
    variants.put(
        ".fillRate",
        with(
            USUAL,
            "fillRate",
            read("{periods: 1, demand: 1, shortage: {fill_rate: 0.9}}").fillRate()));
    // Overtime has no cost where there is none to be had.
    var withOvertime = (Problem) variants.get(".periods.overtime.limit");
    String cost = ".periods.overtime.cost";
    variants.put(cost, variants(withOvertime, OTHER.withAfterHorizon(List.of())).get(cost));
    var usual = new HashMap<>(Map.of(cost, withOvertime));
    // Nor have cores a price or a lead time where none are sold.
    var withBroker = (Problem) variants.get(".periods.corePurchase.limit");
    for (String term :
        List.of(".periods.corePurchase.unitCost", ".periods.corePurchase.leadTime")) {
      variants.put(term, variants(withBroker, OTHER.withAfterHorizon(List.of())).get(term));
      usual.put(term, withBroker);
    }
    // Only a live item has lots under way whose yield is open.
    variants.put(
        ".openingStock.unproven",
        USUAL.withOpeningStock(Stock.EMPTY.plusLot(new UnprovenLot(1, true, 10, 0.8))));
    return variants.entrySet().stream()
        .map(
            field ->
                Arguments.of(
                    field.getKey(), field.getValue(), usual.getOrDefault(field.getKey(), USUAL)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("fields")
  void theReaderSetsIt(String field, Problem varied, Problem usual) {
    assertThat(varied)
        .as("TemplateReader, or this test's OTHER, lacks %s", field)
        .isNotEqualTo(usual);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("fields")
  void theSchemaCarriesIt(String field, Problem varied) {
    var codec = Topics.REQUESTS.codec();
    byte[] sent =
        codec.encode(
            Requests.oneOff(varied, Requests.defaultOptions(false), List.of(), Instant.EPOCH));

    assertThat(Requests.problemOf(codec.decode(sent)))
        .as("problem.avdl, or ProblemMapping, lacks %s", field)
        .isEqualTo(varied);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("fields")
  void everyEngineObeysOrDeclinesIt(String field, Problem varied, Problem usual) {
    List<Solver> ignoring =
        Stream.of(Solver.values())
            .filter(
                solver ->
                    solver.supports(varied)
                        && ownFigure(solver, varied) == ownFigure(solver, usual))
            .toList();

    assertThat(COSTLESS.contains(field) ? List.of() : ignoring)
        .as("engines that ignore %s. Teach them, or make it a Rule", field)
        .isEmpty();
  }

  @Test
  void anEngineRefusesARuleThatItDoesNotObey() {
    Problem strict = read("{periods: 2, demand: 5, manufacturing: {unit_cost: 2}}");

    assertThat(ownFigure(Solver.DYNAMIC_PROGRAMME, strict)).isEqualTo(20);
    assertThat(ownFigure(Solver.MILP, strict)).isEqualTo(20);
    for (Solver solver : List.of(Solver.GRID, Solver.SDDP, Solver.STUDY)) {
      assertThatThrownBy(() -> ownFigure(solver, strict))
          .hasMessage(solver + " does not obey [NO_SHORTAGE]");
    }
  }

  /**
   * From the engine's own formulation, since the model would cost even an ignorant plan rightly.
   */
  private static double ownFigure(Solver solver, Problem problem) {
    Scenario data = new Scenarios(problem).mean();
    var draws = new Draws(problem);
    var deadline = Deadline.after(Duration.ofMinutes(1));
    var never = new Cancellation();
    var lps = StageLp.Factory.of(Engine.AUTO);
    return switch (solver) {
      case DYNAMIC_PROGRAMME ->
          DynamicProgramme.solve(problem, data, () -> Double.POSITIVE_INFINITY, deadline, never)
              .bound();
      case MILP -> {
        try (var milp = new Milp(problem, data, Tuning.SCIP_LEAN)) {
          yield milp.solve(deadline, never).bound();
        }
      }
      case GRID -> Grid.optimal(problem, draws, never).summary().expectedCost();
      case SDDP ->
          new RelaxedSetupSddp(
                  problem,
                  draws,
                  Grid.optimalAfter(problem, draws, never),
                  Thoroughness.FULL,
                  lps,
                  never)
              .train(Progress.NONE);
      case STUDY -> {
        // With every setup made, disposal and a least remade lot matter only where demand fails.
        var unwanted =
            new Scenario(
                data.outcomes().stream().map(own -> new Outcome(0, own.returns())).toList());
        List<SolvedScenario> solved =
            Stream.of(data, unwanted)
                .map(
                    own ->
                        new SolvedScenario(
                            own, Collections.nCopies(problem.horizon(), Costs.BOTH_SETUPS)))
                .toList();
        List<Bounds> bounds =
            new FixedSetupSddp(Line.of(problem), solved, StudyOptions.DEFAULTS, lps, never)
                .train(Progress.NONE);
        yield bounds.get(bounds.size() - 1).lowerBound();
      }
    };
  }

  private static Problem read(String yaml) {
    return ProblemFile.parse("test", yaml).problem();
  }

  /** By path, each copy of a value that takes one field from another. Periods change together. */
  private static Map<String, Object> variants(Object usual, Object other) {
    var variants = new LinkedHashMap<String, Object>();
    if (usual instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof Period) {
      List<Map<String, Object>> each =
          IntStream.range(0, list.size())
              .mapToObj(index -> variants(list.get(index), ((List<?>) other).get(index)))
              .toList();
      each.get(0)
          .keySet()
          .forEach(
              path -> variants.put(path, each.stream().map(period -> period.get(path)).toList()));
    } else if (usual instanceof Record record && !(usual instanceof Distribution)) {
      Map<String, Object> others = RecordFields.of((Record) other);
      RecordFields.of(record)
          .forEach(
              (name, value) ->
                  variants(value, others.get(name))
                      .forEach(
                          (path, varied) ->
                              variants.put("." + name + path, with(record, name, varied))));
    } else {
      variants.put("", other);
    }
    return variants;
  }

  private static Object with(Record record, String name, Object value) {
    Map<String, Object> fields = RecordFields.of(record);
    fields.put(name, value);
    Class<?>[] types =
        Stream.of(record.getClass().getRecordComponents())
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    try {
      return record.getClass().getConstructor(types).newInstance(fields.values().toArray());
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(name + " cannot be varied alone", e);
    }
  }
}
