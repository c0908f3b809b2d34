package relot.runtime.run;

import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import relot.model.Problem;
import relot.schemas.avro.FixedBatch;
import relot.schemas.avro.FixedScenario;

/**
 * How often each period is set up in the scenarios solved so far, and the first ones in full. A
 * line's scenarios are only counted.
 */
public final class SetupTally {
  private static final int SAMPLE_SCENARIOS = 100;

  private final BitSet solved = new BitSet();
  private final SortedMap<Integer, Row> sample = new TreeMap<>();
  private int[] manufacturing = new int[0];
  private int[] remanufacturing = new int[0];

  /** The share of scenarios that set each operation up, by period. */
  public record Summary(
      List<Double> manufacturing, List<Double> remanufacturing, List<Row> sample) {}

  /** A digit for each period: 1 for making, plus 2 for remaking. */
  public record Row(int scenario, String setups) {}

  void add(FixedBatch batch) {
    boolean ofALine = batch.getStudy().getLine() != null;
    if (solved.isEmpty() && !ofALine) {
      int periods = batch.getStudy().getProblem().getPeriods().size();
      manufacturing = new int[periods];
      remanufacturing = new int[periods];
    }
    int index = batch.getFirstScenario();
    for (FixedScenario scenario : batch.getScenarios()) {
      boolean isNew = index >= 0 && index < Problem.MAX_SCENARIOS && !solved.get(index);
      if (isNew && ofALine) {
        solved.set(index);
      } else if (isNew && fits(scenario)) {
        add(index, scenario.getManufacturingSetups(), scenario.getRemanufacturingSetups());
      }
      index++;
    }
  }

  int solved() {
    return solved.cardinality();
  }

  Summary summary() {
    return new Summary(
        shares(manufacturing), shares(remanufacturing), List.copyOf(sample.values()));
  }

  private boolean fits(FixedScenario scenario) {
    return scenario.getManufacturingSetups().size() == manufacturing.length
        && scenario.getRemanufacturingSetups().size() == manufacturing.length;
  }

  private void add(int index, List<Boolean> making, List<Boolean> remaking) {
    solved.set(index);
    var row = new StringBuilder();
    for (int period = 0; period < manufacturing.length; period++) {
      int made = making.get(period) ? 1 : 0;
      int remade = remaking.get(period) ? 1 : 0;
      manufacturing[period] += made;
      remanufacturing[period] += remade;
      row.append(made + 2 * remade);
    }
    if (index < SAMPLE_SCENARIOS) {
      sample.put(index, new Row(index + 1, row.toString()));
    }
  }

  private List<Double> shares(int[] counts) {
    return IntStream.of(counts).mapToObj(count -> (double) count / solved()).toList();
  }
}
