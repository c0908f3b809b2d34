package relot.replanner;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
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
      ReleasedLot before = published.remove(idOf(lot));
      boolean isListed =
          isForTheErp(lot)
              && (lot.endedAt() == null || now.calendar().indexOf(lot.endedAt()) >= now.open() - 1);
      if (isListed || before != null) {
        ReleasedLot record = recordOf(lot);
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
        output.send(
            item.name(),
            ReleasedLot.newBuilder(gone).setStatus(CANCELLED).setQuantity(0).setBy(null).build());
      }
    }
  }

  /** A receipt is one of the item's terms, and nobody is to make the lots of a replay. */
  private boolean isForTheErp(Lot lot) {
    return lot.work() != Work.SCRAP
        && !lot.order().isReceipt()
        && !(lot.order().isAssumed()
            && now.history().clock().isBeforeLive(now.calendar().indexOf(lot.start())));
  }

  private ReleasedLot recordOf(Lot lot) {
    // A lot with no lead time falls due as it is released, and has yet to be made.
    boolean presumed =
        lot.status() == Lot.Status.PRESUMED && now.calendar().indexOf(lot.due()) < now.open();
    Fact decision = lot.decision();
    boolean isAssumed = decision.isAssumed();
    return new ReleasedLot(
        idOf(lot),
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
        isAssumed ? "relot" : decision.by().isEmpty() ? null : decision.by(),
        Objects.requireNonNullElse(decision.sentAt(), decision.time()).toString());
  }

  /** A movement's id is unique among all items. Other lots go by what they were first known as. */
  private String idOf(Lot lot) {
    Fact order = lot.order();
    if (!order.id().isEmpty()) {
      return order.id();
    }
    return "%s/%s/%s/%s"
        .formatted(
            order.isAssumed() ? "assumed" : "listed",
            item.name(),
            order.isAssumed() ? order.time() : lot.id(),
            Words.lowerCase(lot.work()));
  }

  private Bytes keyOf(ReleasedLot lot) {
    return StateStores.key(item.name(), 0, lot.getId());
  }
}
