package relot.dashboard.view;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.PeriodAhead;

/**
 * What this copy has sent, for the second or so until the item's ledger shows all of it. An edit's
 * records travel apart, so a ledger and a plan may come that know only some. That is told by what
 * the ledger says, so the replanner's clock need not agree with this one.
 */
public final class SentEdits {
  /** A ledger that still disagrees so much later shows another copy's edit. */
  private static final Duration OVERTAKEN_AFTER = Duration.ofSeconds(30);

  /**
   * A ledger that needs no new plan may have been on its way already, or the edit changed nothing.
   */
  private static final Duration HARMLESS_AFTER = Duration.ofSeconds(5);

  /** An item's last edit, and what all that are under way will make of its ledger. */
  private record Sent(Instant at, Seen before, Expected expected) {}

  private static final class Expected {
    final Map<LocalDate, Optional<Double>> forecasts = new ConcurrentHashMap<>();
    volatile Optional<List<AcceptedLot>> accepted = Optional.empty();
    volatile Instant countedAt = Instant.MIN;

    /** A withdrawn forecast may bring back a sheet's, so any figure will do for it. */
    boolean isShownBy(NewestLedger ledger) {
      return Set.copyOf(accepted.orElse(ledger.accepted)).equals(Set.copyOf(ledger.accepted))
          && !ledger.countedAt.orElse(Instant.MIN).isBefore(countedAt)
          && (forecasts.isEmpty()
              || ledger.outlook().getPeriods().stream()
                  .allMatch(
                      period ->
                          forecasts.getOrDefault(period.getStart(), Optional.empty()).stream()
                              .allMatch(demand -> demand.equals(period.getOwnForecast()))));
    }
  }

  private record Seen(Instant madeAt, long needed) {}

  private final Map<String, Registered> registered;
  private final Ledgers ledgers;
  private final Clock clock;
  private final Map<String, Sent> underWay = new ConcurrentHashMap<>();

  SentEdits(Map<String, Registered> registered, Ledgers ledgers, Clock clock) {
    this.registered = registered;
    this.ledgers = ledgers;
    this.clock = clock;
  }

  /** Sends what is news to each of these items, so that a ledger is sure to follow. */
  public void change(Collection<String> items, Runnable send) {
    var before = new HashMap<String, Seen>();
    items.forEach(item -> before.put(item, seen(ledgers.of(item))));
    send.run();
    before.forEach(
        (item, ledger) -> underWay.put(item, new Sent(clock.instant(), ledger, expectedOf(item))));
  }

  /** The same for decisions, each of which has all that is accepted for its item now. */
  public void decide(Map<String, List<AcceptedLot>> byItem, Runnable send) {
    change(byItem.keySet(), send);
    byItem.forEach((item, lots) -> expectedOf(item).accepted = Optional.of(lots));
  }

  /** The same for counts of one moment. */
  public void count(Collection<String> items, Instant time, Runnable send) {
    change(items, send);
    items.forEach(item -> expectedOf(item).countedAt = time);
  }

  /** Notes a forecast of the change that was just sent. It is empty if it was withdrawn. */
  public void forecast(String item, LocalDate period, Optional<Double> demand) {
    expectedOf(item).forecasts.put(period, demand);
  }

  /** The planner's own forecast for a period of the item's ledger, which may not show it yet. */
  public Optional<Double> ownForecast(String item, PeriodAhead period) {
    return expectedOf(item)
        .forecasts
        .getOrDefault(period.getStart(), Optional.ofNullable(period.getOwnForecast()));
  }

  Optional<Instant> unansweredSince(String item) {
    return unanswered(item).map(Sent::at);
  }

  List<AcceptedLot> accepted(String item, NewestLedger ledger) {
    return expectedOf(item).accepted.orElse(ledger.accepted);
  }

  private Expected expectedOf(String item) {
    return unanswered(item).map(Sent::expected).orElseGet(Expected::new);
  }

  private Optional<Sent> unanswered(String item) {
    return Optional.ofNullable(
        underWay.computeIfPresent(item, (name, sent) -> isAnswered(name, sent) ? null : sent));
  }

  private boolean isAnswered(String name, Sent sent) {
    Optional<NewestLedger> ledger = ledgers.of(name);
    Seen now = seen(ledger);
    if (now.needed == sent.before.needed
        && (now.equals(sent.before) || !isOlder(sent, HARMLESS_AFTER))) {
      return false;
    }
    Registered item = registered.get(name);
    return item == null
        || isOlder(sent, OVERTAKEN_AFTER)
        || ledger
            .filter(newest -> newest.revision.equals(item.revision))
            .filter(sent.expected::isShownBy)
            .isPresent();
  }

  private boolean isOlder(Sent sent, Duration age) {
    return !sent.at.plus(age).isAfter(clock.instant());
  }

  private static Seen seen(Optional<NewestLedger> ledger) {
    return ledger
        .map(newest -> new Seen(newest.madeAt, newest.needed))
        .orElse(new Seen(Instant.MIN, 0));
  }
}
