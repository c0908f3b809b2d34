package relot.replanner;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import relot.live.facts.EditIds;
import relot.live.facts.Fact;
import relot.live.lots.Lot;
import relot.live.lots.Work;
import relot.live.plan.Snapshot;
import relot.model.text.Words;
import relot.schemas.avro.ReleasedLot;

/**
 * Writes an item's lots to {@code lots} as they change. Each is remembered for as long as the
 * ledger lists it, so that one which has gone from the facts is published as cancelled.
 */
final class PublishedLots {
  private static final String RELEASED = "released";
  private static final String FINISHED = "finished";
  private static final String CANCELLED = "cancelled";

  private final Registration item;
  private final Snapshot now;

  private PublishedLots(Registration item, Snapshot now) {
    this.item = item;
    this.now = now;
  }

  static void update(Registration item, Snapshot now, Output output) {
    new PublishedLots(item, now)
        .update(output.context().getStateStore(StateStores.PUBLISHED_LOTS), output);
  }

  private void update(KeyValueStore<Bytes, ReleasedLot> store, Output output) {
    Map<String, ReleasedLot> published = new HashMap<>();
    try (KeyValueIterator<Bytes, ReleasedLot> own =
        store.range(StateStores.key(item.name(), 0, ""), StateStores.key(item.name(), 1, ""))) {
      own.forEachRemaining(pair -> published.put(pair.value.getId(), pair.value));
    }
    for (Lot lot : now.lots().lots()) {
      String id = idOf(lot, published.keySet());
      ReleasedLot before = published.remove(id);
      boolean isListed =
          isForTheErp(lot)
              && (lot.endedAt() == null || now.calendar().indexOf(lot.endedAt()) >= now.open() - 1);
      if (isListed || before != null) {
        ReleasedLot record = recordOf(id, lot);
        if (record.getBy() == null && before != null) {
          record.setBy(before.getBy());
          record.setDecidedAt(before.getDecidedAt());
        } else if (before != null && !record.getDecidedAt().equals(before.getDecidedAt())) {
          overtaken(lot.decision(), record).ifPresent(first -> output.send(item.name(), first));
        }
        if (!record.equals(before)) {
          output.send(item.name(), record);
        }
        if (!isListed || !record.equals(before)) {
          store.put(keyOf(record), isListed ? record : null);
        }
      }
    }
    for (ReleasedLot gone : published.values()) {
      store.delete(keyOf(gone));
      if (gone.getStatus().equals(RELEASED)) {
        output.send(item.name(), cancelled(gone));
      }
    }
  }

  /** The ERP's echo of one decision may come just after the next, which it must still be told. */
  private static Optional<ReleasedLot> overtaken(Fact decision, ReleasedLot record) {
    boolean cancels = decision.quantity() == 0;
    String due = Objects.toString(decision.due(), record.getDue());
    boolean stands =
        cancels
            ? record.getStatus().equals(CANCELLED)
            : record.getQuantity() == decision.quantity() && record.getDue().equals(due);
    return stands
        ? Optional.empty()
        : Optional.of(
            ReleasedLot.newBuilder(record)
                .setStatus(cancels ? CANCELLED : RELEASED)
                .setPresumed(false)
                .setQuantity(decision.quantity())
                .setDue(due)
                .build());
  }

  /** An assumed lot goes when a planner accepts another in its place, or decides to start none. */
  private ReleasedLot cancelled(ReleasedLot gone) {
    var record = ReleasedLot.newBuilder(gone).setStatus(CANCELLED).setQuantity(0).setBy(null);
    if (gone.getId().startsWith(EditIds.ASSUMED) && gone.getNumber() == null) {
      String acceptance =
          EditIds.acceptance(
              item.name(),
              now.calendar().firstDay(now.calendar().indexOf(LocalDate.parse(gone.getStart()))),
              Work.valueOf(gone.getOperation().toUpperCase(Locale.ROOT)));
      now.history().entries().stream()
          .filter(fact -> fact.id().equals(acceptance) && !fact.isSuperseded())
          .forEach(fact -> record.setBy(byOf(fact)).setDecidedAt(decidedAt(fact)));
    }
    return record.build();
  }

  /** A receipt is one of the item's terms, and nobody is to make the lots of a replay. */
  private boolean isForTheErp(Lot lot) {
    return lot.work() != Work.SCRAP
        && !lot.order().isReceipt()
        && !(lot.order().isAssumed()
            && now.history().clock().isBeforeLive(now.calendar().indexOf(lot.start())));
  }

  private ReleasedLot recordOf(String id, Lot lot) {
    // A lot with no lead time falls due as it is released, and has yet to be made.
    boolean presumed =
        lot.status() == Lot.Status.PRESUMED && now.calendar().indexOf(lot.due()) < now.open();
    return new ReleasedLot(
        id,
        lot.inErp() ? lot.id() : null,
        item.name(),
        item.item().getLine(),
        Words.lowerCase(lot.work()),
        lot.quantity(),
        lot.startDay().toString(),
        lot.due().toString(),
        switch (lot.status()) {
          case RELEASED -> RELEASED;
          case PRESUMED -> presumed ? FINISHED : RELEASED;
          case FINISHED -> FINISHED;
          case CANCELLED -> CANCELLED;
        },
        presumed,
        byOf(lot.decision()),
        decidedAt(lot.decision()));
  }

  private static @Nullable String byOf(Fact decision) {
    return decision.isAssumed() ? "relot" : decision.by().isEmpty() ? null : decision.by();
  }

  private static String decidedAt(Fact decision) {
    return Objects.requireNonNullElse(decision.sentAt(), decision.time()).toString();
  }

  /**
   * A movement's id is unique among all items. Other lots go by what they were first known as, and
   * so does an order that has taken an assumed lot's place.
   */
  private String idOf(Lot lot, Set<String> published) {
    Fact order = lot.order();
    String work = Words.lowerCase(lot.work());
    String asAssumed = EditIds.ASSUMED + "%s/%s/%s".formatted(item.name(), order.time(), work);
    if (order.id().isEmpty()) {
      return order.isAssumed()
          ? asAssumed
          : "listed/%s/%s/%s".formatted(item.name(), lot.id(), work);
    }
    String replaced = EditIds.isAcceptance(order.id()) ? asAssumed : order.lot();
    return replaced.startsWith(EditIds.ASSUMED)
            && published.contains(replaced)
            && !published.contains(order.id())
        ? replaced
        : order.id();
  }

  private Bytes keyOf(ReleasedLot lot) {
    return StateStores.key(item.name(), 0, lot.getId());
  }
}
