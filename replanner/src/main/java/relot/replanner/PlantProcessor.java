package relot.replanner;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import relot.model.input.PeriodCalendar;
import relot.planning.forecast.PlantPart;
import relot.planning.forecast.PlantProfile;
import relot.schemas.avro.CalendarUnit;
import relot.schemas.avro.PlantSeason;
import relot.schemas.avro.replanner.ItemPart;

/**
 * Files what items tell of their plant, and fits each cutoff's profile once they have gone quiet.
 */
final class PlantProcessor implements Processor<String, ItemPart, String, SpecificRecordBase> {
  private @Nullable ProcessorContext<String, SpecificRecordBase> context;
  private @Nullable ReplanSchedule schedule;

  /** Also called after a transaction was lost, when an item may be waiting for any profile. */
  @Override
  public void init(ProcessorContext<String, SpecificRecordBase> context) {
    this.context = context;
    var alarms = new ReplanSchedule(context, this::publish);
    schedule = alarms;
    try (KeyValueIterator<Bytes, ItemPart> all = parts().all()) {
      all.forEachRemaining(part -> alarms.after(nameOf(part.value), ReplanDelay.FOR_END_OF_BURST));
    }
  }

  @Override
  public void process(Record<String, ItemPart> record) {
    CommitPace.took(record, Objects.requireNonNull(context));
    ItemPart part = record.value();
    Bytes key = StateStores.key(part.getUnit(), part.getCutoff(), part.getItem());
    parts().put(key, part.getExpired() ? null : part);
    if (!part.getExpired()) {
      Objects.requireNonNull(schedule).after(nameOf(part), ReplanDelay.FOR_END_OF_BURST);
    }
  }

  @Override
  public void close() {
    Optional.ofNullable(schedule).ifPresent(ReplanSchedule::close);
  }

  private static String nameOf(ItemPart part) {
    return part.getUnit() + "/" + part.getCutoff();
  }

  private void publish(String name) {
    String unit = name.substring(0, name.indexOf('/'));
    long cutoff = Long.parseLong(name.substring(unit.length() + 1));
    List<ItemPart> heard = new ArrayList<>();
    try (KeyValueIterator<Bytes, ItemPart> stored =
        parts().range(StateStores.key(unit, cutoff, ""), StateStores.key(unit, cutoff + 1, ""))) {
      stored.forEachRemaining(part -> heard.add(part.value));
    }
    if (heard.isEmpty()) {
      return;
    }
    var calendar = PeriodCalendar.of(PeriodCalendar.Unit.valueOf(unit), ZoneOffset.UTC);
    PlantProfile profile =
        PlantProfile.of(
            heard.stream()
                .sorted(Comparator.comparing(ItemPart::getItem, PlantProfile.ORDER))
                .map(part -> new PlantPart(part.getDemand(), part.getLaunch())),
            cutoff,
            calendar);
    Instant asOf = heard.stream().map(ItemPart::getSentAt).max(Instant::compareTo).orElseThrow();
    new Output(Objects.requireNonNull(context))
        .send(
            name,
            new PlantSeason(
                CalendarUnit.valueOf(unit),
                calendar.firstDay(cutoff),
                profile.season(),
                profile.launchOdds(),
                profile.saleChance(),
                asOf));
  }

  private KeyValueStore<Bytes, ItemPart> parts() {
    return Objects.requireNonNull(context).getStateStore(StateStores.PARTS);
  }
}
