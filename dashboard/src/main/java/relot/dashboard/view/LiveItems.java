package relot.dashboard.view;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import relot.reports.json.PlanJson;
import relot.schemas.Topics;
import relot.schemas.avro.Plan;

/** The registered items, each with its newest plan. */
public final class LiveItems {
  /** A plan stays encoded until it is asked for, which takes a fraction of the memory. */
  private static final class Newest {
    final long version;
    final ObjectNode summary;
    final byte[] encoded;

    Newest(Plan plan) {
      version = plan.getLive().getVersion();
      summary = PlanSummary.of(plan);
      encoded = Topics.PLANS.codec().encode(plan);
    }
  }

  private final Set<String> registered = new ConcurrentSkipListSet<>();
  private final Map<String, Newest> plans = new ConcurrentHashMap<>();

  public void register(String item) {
    registered.add(item);
  }

  public void remove(String item) {
    registered.remove(item);
  }

  public boolean isRegistered(String item) {
    return registered.contains(item);
  }

  public Optional<ObjectNode> plan(String item) {
    return Optional.ofNullable(plans.get(item))
        .filter(newest -> isRegistered(item))
        .map(newest -> PlanJson.of(Topics.PLANS.codec().decode(newest.encoded)));
  }

  /** A line for each item, by name. One with no plan yet has only its name. */
  public ArrayNode list() {
    ArrayNode rows = JsonNodeFactory.instance.arrayNode();
    for (String item : registered) {
      ObjectNode row = rows.addObject().put("item", item);
      Optional.ofNullable(plans.get(item)).ifPresent(newest -> row.setAll(newest.summary));
    }
    return rows;
  }

  void accept(Plan plan) {
    if (plan.getLive() != null) {
      plans.merge(
          plan.getItem(),
          new Newest(plan),
          (old, fresh) -> fresh.version > old.version ? fresh : old);
    }
  }

  void dropPlan(String item) {
    plans.remove(item);
  }
}
