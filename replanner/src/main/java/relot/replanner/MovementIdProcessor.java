package relot.replanner;

import java.time.Instant;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import relot.model.text.Words;
import relot.runtime.topic.KeyOrder;
import relot.schemas.EditMark;
import relot.schemas.Failures;
import relot.schemas.Topics;
import relot.schemas.avro.Failure;
import relot.schemas.avro.FailureKind;
import relot.schemas.avro.Movement;
import relot.schemas.avro.replanner.Arrival;
import relot.schemas.avro.replanner.Cancellation;
import relot.schemas.avro.replanner.Filing;
import relot.schemas.avro.replanner.ItemEvent;
import relot.schemas.avro.replanner.Posted;
import relot.schemas.avro.replanner.Withdrawn;

/**
 * Remembers where each id is filed, and withdraws it from there when it is cancelled, or when a
 * correction moves it.
 */
final class MovementIdProcessor
    extends ContextualProcessor<String, Arrival, String, SpecificRecordBase> {
  private final String topic;

  /**
   * @param topic the full name of {@code movements}
   */
  MovementIdProcessor(String topic) {
    this.topic = topic;
  }

  @Override
  public void process(Record<String, Arrival> record) {
    CommitPace.took(record, context());
    Cancellation cancellation = record.value().getCancellation();
    if (cancellation == null) {
      Movement movement = Topics.MOVEMENTS.codec().decode(record.value().getMovement().array());
      if (refile(record, movement.getId(), movement.getItem(), movement.getTime())) {
        send(record, movement.getItem(), new Posted(record.value().getMovement()));
      }
      return;
    }
    if (cancellation.getTombstone() && filings().get(cancellation.getId()) == null) {
      report(
          record.value(),
          cancellation.getId(),
          FailureKind.UNREADABLE,
          "The record has no value, so it cancels the movement %s, but none has that id. Give a tombstone the movement's id as its key."
              .formatted(Words.quoted(cancellation.getId())));
    }
    // Filed even so, since its movement may still be on its way in another partition.
    refile(record, cancellation.getId(), "", Instant.EPOCH);
  }

  /** Returns false if something later has been said of the id, or it is another table's. */
  private boolean refile(Record<String, Arrival> record, String id, String item, Instant time) {
    String table = record.value().getTable();
    var filing = new Filing(item, time, record.value().getPartition(), record.timestamp(), table);
    Filing earlier = filings().get(id);
    if (earlier != null) {
      // An edit was checked against all before it.
      if (placeOf(filing).isOutdatedBy(placeOf(earlier))
          && EditMark.in(record.headers()).isEmpty()) {
        return false;
      }
      if (!earlier.getItem().isEmpty()
          && !(earlier.getItem().equals(item) && earlier.getTime().equals(time))) {
        if (!table.isEmpty()
            && !earlier.getTable().isEmpty()
            && !table.equalsIgnoreCase(earlier.getTable())) {
          report(
              record.value(),
              id,
              FailureKind.INVALID,
              "The tables %s and %s both have a row with the id %s, so nothing was changed. Give each table ids of its own."
                  .formatted(
                      Words.quoted(earlier.getTable()), Words.quoted(table), Words.quoted(id)));
          return false;
        }
        send(record, earlier.getItem(), new Withdrawn(id, earlier.getTime()));
      }
    }
    filings().put(id, filing);
    return true;
  }

  private void report(Arrival arrival, String id, FailureKind kind, String message) {
    Failure failure =
        Failures.of(
            Replanner.NAME, kind, message, Instant.ofEpochMilli(context().currentSystemTimeMs()));
    failure.setOrigin(Failures.origin(topic, arrival.getPartition(), arrival.getOffset(), id));
    new Output(context()).send(Replanner.NAME, failure);
  }

  private KeyValueStore<String, Filing> filings() {
    return context().getStateStore(StateStores.FILINGS);
  }

  private static KeyOrder.Place placeOf(Filing filing) {
    return new KeyOrder.Place(filing.getPartition(), filing.getSentAtMs());
  }

  private void send(Record<String, Arrival> cause, String item, Object event) {
    context().forward(cause.withKey(item).withValue(new ItemEvent(event)));
  }
}
