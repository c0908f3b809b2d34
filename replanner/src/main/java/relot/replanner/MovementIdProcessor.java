package relot.replanner;

import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import relot.runtime.topic.KeyOrder;
import relot.schemas.EditMark;
import relot.schemas.Topics;
import relot.schemas.avro.Movement;
import relot.schemas.avro.replanner.Arrival;
import relot.schemas.avro.replanner.Filing;
import relot.schemas.avro.replanner.ItemEvent;
import relot.schemas.avro.replanner.Posted;
import relot.schemas.avro.replanner.Withdrawn;

/** Remembers where each id is filed, and withdraws it from there when a correction moves it. */
final class MovementIdProcessor extends ContextualProcessor<String, Arrival, String, ItemEvent> {
  @Override
  public void process(Record<String, Arrival> record) {
    KeyValueStore<String, Filing> filings = context().getStateStore(StateStores.FILINGS);
    CommitPace.took(record, context());
    Arrival arrival = record.value();
    Movement movement = Topics.MOVEMENTS.codec().decode(arrival.getMovement().array());
    var filing =
        new Filing(
            movement.getItem(), movement.getTime(), arrival.getPartition(), record.timestamp());
    Filing earlier = filings.get(movement.getId());
    if (earlier != null) {
      // An edit was checked against all before it.
      if (placeOf(filing).isOutdatedBy(placeOf(earlier))
          && EditMark.in(record.headers()).isEmpty()) {
        return;
      }
      if (!earlier.getItem().equals(filing.getItem())
          || !earlier.getTime().equals(filing.getTime())) {
        send(record, earlier.getItem(), new Withdrawn(movement.getId(), earlier.getTime()));
      }
    }
    filings.put(movement.getId(), filing);
    send(record, movement.getItem(), new Posted(arrival.getMovement()));
  }

  private static KeyOrder.Place placeOf(Filing filing) {
    return new KeyOrder.Place(filing.getPartition(), filing.getSentAtMs());
  }

  private void send(Record<String, Arrival> cause, String item, Object event) {
    context().forward(cause.withKey(item).withValue(new ItemEvent(event)));
  }
}
