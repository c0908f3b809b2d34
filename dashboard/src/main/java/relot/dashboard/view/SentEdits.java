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
 * What this copy has sent, for the second or so until the item's next ledger shows it. That is told
 * by the ledger changing, so the replanner's clock need not agree with this one.
 */
public final class SentEdits {
  /** A ledger that still disagrees so much later shows another copy's decision. */
  private static final Duration OVERTAKEN_AFTER = Duration.ofSeconds(30);

  /**
   * A ledger that needs no new plan may have been on its way already, or the edit changed nothing.
   */
  private static final Duration HARMLESS_AFTER = Duration.ofSeconds(5);

  private record Sent(Instant at, Seen before) {}

  private record Seen(Instant madeAt, long needed) {}

  private final Ledgers ledgers;
  private final Clock clock;
  private final Map<String, Sent> lastSent = new ConcurrentHashMap<>();
  private final Map<String, List<AcceptedLot>> decisions = new ConcurrentHashMap<>();
  private final Map<String, Map<LocalDate, Optional<Double>>> forecasts = new ConcurrentHashMap<>();

  SentEdits(Ledgers ledgers, Clock clock) {
    this.ledgers = ledgers;
    this.clock = clock;
  }

  /** Sends what is news to each of these items, so that a ledger is sure to follow. */
  public void change(Collection<String> items, Runnable send) {
    var before = new HashMap<String, Seen>();
    items.forEach(item -> before.put(item, ledgerOf(item)));
    items.stream().filter(item -> unansweredSince(item).isEmpty()).forEach(forecasts::remove);
    send.run();
    before.forEach((item, ledger) -> lastSent.put(item, new Sent(clock.instant(), ledger)));
  }

  /** The same for decisions, each of which has all that is accepted for its item now. */
  public void decide(Map<String, List<AcceptedLot>> byItem, Runnable send) {
    change(byItem.keySet(), send);
    decisions.putAll(byItem);
  }

  /** Notes a forecast of the change that was just sent. It is empty if it was withdrawn. */
  public void forecast(String item, LocalDate period, Optional<Double> demand) {
    forecasts.computeIfAbsent(item, name -> new ConcurrentHashMap<>()).put(period, demand);
  }

  /** The planner's own forecast for a period of the item's ledger, which may not show it yet. */
  public Optional<Double> ownForecast(String item, PeriodAhead period) {
    return unansweredSince(item)
        .map(since -> forecasts.get(item))
        .map(sent -> sent.get(period.getStart()))
        .orElse(Optional.ofNullable(period.getOwnForecast()));
  }

  Optional<Instant> unansweredSince(String item) {
    Seen ledger = ledgerOf(item);
    return Optional.ofNullable(lastSent.get(item))
        .filter(
            sent ->
                ledger.needed == sent.before.needed
                    && (ledger.equals(sent.before)
                        || sent.at.plus(HARMLESS_AFTER).isAfter(clock.instant())))
        .map(Sent::at);
  }

  List<AcceptedLot> accepted(String item, NewestLedger ledger) {
    List<AcceptedLot> sent =
        decisions.computeIfPresent(
            item, (name, lots) -> isAnswered(item, lots, ledger) ? null : lots);
    return sent == null ? ledger.accepted : sent;
  }

  /** Whether a ledger has come, but one from before the last decision. */
  boolean awaitsDecision(String item) {
    return decisions.containsKey(item);
  }

  private boolean isAnswered(String item, List<AcceptedLot> lots, NewestLedger ledger) {
    return unansweredSince(item).isEmpty()
        && (Set.copyOf(lots).equals(Set.copyOf(ledger.accepted))
            || Optional.ofNullable(lastSent.get(item))
                .filter(sent -> sent.at.plus(OVERTAKEN_AFTER).isAfter(clock.instant()))
                .isEmpty());
  }

  private Seen ledgerOf(String item) {
    return ledgers
        .of(item)
        .map(ledger -> new Seen(ledger.madeAt, ledger.needed))
        .orElse(new Seen(Instant.MIN, 0));
  }
}
