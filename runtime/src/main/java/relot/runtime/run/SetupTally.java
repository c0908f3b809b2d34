package relot.runtime.run;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import relot.model.Problem;
import relot.schemas.avro.FixedBatch;
import relot.schemas.avro.FixedScenario;

/** How often each period is set up in the scenarios solved so far, and the first ones in full. */
final class SetupTally {
  private static final int SAMPLE_SCENARIOS = 100;

  private final BitSet solved = new BitSet();
  private final SortedMap<Integer, String> sample = new TreeMap<>();
  private int[] manufacturing = new int[0];
  private int[] remanufacturing = new int[0];

  void add(FixedBatch batch) {
    if (solved.isEmpty()) {
      int periods = batch.getStudy().getProblem().getPeriods().size();
      manufacturing = new int[periods];
      remanufacturing = new int[periods];
    }
    int index = batch.getFirstScenario();
    for (FixedScenario scenario : batch.getScenarios()) {
      if (index >= 0 && index < Problem.MAX_SCENARIOS && !solved.get(index) && fits(scenario)) {
        add(index, scenario.getManufacturingSetups(), scenario.getRemanufacturingSetups());
      }
      index++;
    }
  }

  int solved() {
    return solved.cardinality();
  }

  ObjectNode toJson() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    addShares(json.putArray("manufacturing"), manufacturing);
    addShares(json.putArray("remanufacturing"), remanufacturing);
    ArrayNode rows = json.putArray("sample");
    sample.forEach((index, row) -> rows.addObject().put("scenario", index + 1).put("setups", row));
    return json;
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
      sample.put(index, row.toString());
    }
  }

  private void addShares(ArrayNode shares, int[] counts) {
    double total = solved();
    for (int count : counts) {
      shares.add(count / total);
    }
  }
}
