package relot.replanner;

import java.time.LocalDate;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import relot.live.lots.Work;
import relot.live.plan.Decisions;
import relot.live.plan.PlanRequest;
import relot.live.plan.Snapshot;
import relot.live.review.Expected;
import relot.model.input.DaySpan;
import relot.schemas.avro.replanner.AdvisedLots;
import relot.schemas.avro.replanner.Answered;
import relot.schemas.avro.replanner.PlannedPeriod;
import relot.schemas.avro.replanner.Response;

/**
 * The forecast and the recommendation that each of an item's periods had while it was open.
 *
 * <p>A period has many plans: the first lacks Monday's import, and later ones lack the lots that
 * were released and the days that have gone. So the one that counts is that which somebody
 * responded to, or else the last of its first working day.
 */
record PlannedPeriods(KeyValueStore<Bytes, PlannedPeriod> store, String item) {
  /**
   * Takes note of the open period.
   *
   * @param released the units that start in it
   * @param version of the newest request
   */
  void note(Snapshot now, Optional<PlanRequest> wanted, double released, long version) {
    Bytes key = key(now.days().first());
    PlannedPeriod period = store.get(key);
    boolean isNew = period == null || !period.getLast().equals(now.days().last());
    Optional<PlanRequest> due = wanted.filter(request -> !request.looksAhead());
    if (isNew && due.isEmpty()) {
      return;
    }
    PlannedPeriod noted =
        isNew ? opened(now, released, version) : PlannedPeriod.newBuilder(period).build();
    if (noted.getForecast() == null) {
      due.flatMap(request -> Expected.ofOpenPeriod(now, request))
          .ifPresent(
              expected -> {
                noted.setForecast(expected.mean());
                noted.setLow(expected.range().map(Expected.Range::low).orElse(null));
                noted.setHigh(expected.range().map(Expected.Range::high).orElse(null));
              });
    }
    Response response =
        new Decisions(now)
                .acceptedIn(now.open()).stream()
                    .map(Decisions.Decision::work)
                    .anyMatch(Work::takesTheLine)
            ? Response.ACCEPTED
            : released > noted.getReleasedBefore() ? Response.RELEASED : Response.NONE;
    if (response.compareTo(noted.getResponse()) > 0) {
      noted.setRecommended(noted.getStanding());
    }
    noted.setResponse(response);
    if (!noted.equals(period)) {
      store.put(key, noted);
    }
  }

  /** Takes note of a plan, if it is the newest for the period that begins on {@code first}. */
  void answer(LocalDate first, Answered plan, LocalDate today) {
    PlannedPeriod period = store.get(key(first));
    if (period != null && !plan.getFailed() && plan.getVersion() >= period.getVersion()) {
      period.setVersion(plan.getVersion());
      period.setStanding(new AdvisedLots(plan.getManufacture(), plan.getRemanufacture()));
      if (period.getRecommended() == null
          || (period.getResponse() == Response.NONE && !today.isAfter(period.getFirstDay()))) {
        period.setRecommended(period.getStanding());
      }
      store.put(key(first), period);
    }
  }

  /** By first day. It forgets those that began before {@code oldest}. */
  NavigableMap<LocalDate, PlannedPeriod> keptFrom(LocalDate oldest) {
    var all = new TreeMap<LocalDate, PlannedPeriod>();
    try (KeyValueIterator<Bytes, PlannedPeriod> stored =
        store.range(key(LocalDate.MIN), key(LocalDate.MAX))) {
      stored.forEachRemaining(
          pair -> all.put(LocalDate.ofEpochDay(StateStores.position(pair.key)), pair.value));
    }
    all.headMap(oldest).keySet().forEach(first -> store.delete(key(first)));
    return all.tailMap(oldest, true);
  }

  private static PlannedPeriod opened(Snapshot now, double released, long version) {
    DaySpan left = now.days().from(now.today());
    return PlannedPeriod.newBuilder()
        .setLast(left.last())
        .setReleasedBefore(released)
        .setFirstDay(left.days().filter(now.calendar()::isOpen).findFirst().orElse(left.last()))
        .setVersion(version)
        .build();
  }

  private Bytes key(LocalDate first) {
    return StateStores.key(item, first.toEpochDay(), "");
  }
}
