package relot.gaps;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import relot.schemas.AvroCodec;
import relot.schemas.Topics;
import relot.schemas.avro.FixedBatch;
import relot.schemas.avro.GapState;
import relot.schemas.avro.StudyPolicy;

/**
 * The state store. Under {@code state/RUN} is a run's {@link GapState}. Under {@code
 * batch/RUN/FIRST} and {@code policy/RUN/FIRST} are its records, as they came, until counted.
 */
record RunStore(KeyValueStore<String, byte[]> store) {
  static final String NAME = "runs";

  private static final AvroCodec<GapState> STATE = new AvroCodec<>(new GapState());
  private static final String STATES = "state/";

  Optional<GapState> state(String run) {
    return Optional.ofNullable(store.get(STATES + run)).map(STATE::decode);
  }

  void putState(String run, GapState state) {
    store.put(STATES + run, STATE.encode(state));
  }

  Map<String, GapState> states() {
    var states = new LinkedHashMap<String, GapState>();
    under(STATES).forEach(e -> states.put(e.key.substring(STATES.length()), STATE.decode(e.value)));
    return states;
  }

  /** The first of two deliveries stands, as it does in sddp-service. */
  void addBatch(String run, int first, byte[] batch) {
    store.putIfAbsent(batches(run) + padded(first), batch);
  }

  Optional<FixedBatch> batch(String run, int first) {
    return Optional.ofNullable(store.get(batches(run) + padded(first)))
        .map(Topics.FIXED_BINARIES.codec()::decode);
  }

  void removeBatch(String run, int first) {
    store.delete(batches(run) + padded(first));
  }

  void addPolicy(String run, int first, byte[] policy) {
    store.putIfAbsent(policies(run) + padded(first), policy);
  }

  /** The policy record that holds a scenario's cost, if it has come. */
  Optional<StudyPolicy> policyFor(String run, int scenario) {
    try (KeyValueIterator<String, byte[]> earlier =
        store.reverseRange(policies(run), policies(run) + padded(scenario))) {
      return Optional.ofNullable(earlier.hasNext() ? earlier.next().value : null)
          .map(Topics.POLICIES.codec()::decode)
          .filter(policy -> GapTally.covers(policy, scenario));
    }
  }

  boolean hasBatchesAndPolicy(String run) {
    return !under(batches(run)).isEmpty() && !under(policies(run)).isEmpty();
  }

  void removeRecords(String run) {
    under(batches(run)).forEach(entry -> store.delete(entry.key));
    under(policies(run)).forEach(entry -> store.delete(entry.key));
  }

  void remove(String run) {
    removeRecords(run);
    store.delete(STATES + run);
  }

  private List<KeyValue<String, byte[]>> under(String prefix) {
    var entries = new ArrayList<KeyValue<String, byte[]>>();
    try (KeyValueIterator<String, byte[]> scan = store.prefixScan(prefix, new StringSerializer())) {
      scan.forEachRemaining(entries::add);
    }
    return entries;
  }

  private static String batches(String run) {
    return "batch/" + run + "/";
  }

  private static String policies(String run) {
    return "policy/" + run + "/";
  }

  private static String padded(int scenario) {
    return String.format(Locale.ROOT, "%06d", scenario);
  }
}
