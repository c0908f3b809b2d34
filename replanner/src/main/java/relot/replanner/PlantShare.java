package relot.replanner;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongFunction;
import org.apache.kafka.streams.state.KeyValueStore;
import relot.model.input.PeriodCalendar;
import relot.planning.forecast.PlantPart;
import relot.planning.forecast.PlantProfile;
import relot.schemas.avro.PlantSeason;
import relot.schemas.avro.replanner.ItemPart;
import relot.schemas.avro.replanner.ItemState;
import relot.schemas.avro.replanner.SentPart;

/** One item's part in its plant's profiles: what it has told, and what has come of that. */
record PlantShare(
    String item,
    PeriodCalendar.Unit unit,
    ItemState state,
    KeyValueStore<String, PlantSeason> seasons,
    Output output) {

  static PlantProfile profileOf(Optional<PlantSeason> season) {
    return season
        .map(
            each ->
                new PlantProfile(
                    List.copyOf(each.getIndices()), each.getLaunchOdds(), each.getSaleChance()))
        .orElse(PlantProfile.NONE);
  }

  PlantProfile profileFor(long period) {
    return profileOf(seasonFor(period));
  }

  /**
   * Tells its part for each cutoff from the one that a period needs, so that the next is ready in
   * time. Only the first two are checked for a change, or catching up would take quadratic time.
   */
  void tell(long planned, long open, LongFunction<PlantPart> partAt, Instant now) {
    int step = PlantProfile.stepOf(unit);
    long needed = PlantProfile.cutoffFor(planned, unit);
    var sent = new TreeMap<Long, SentPart>();
    for (SentPart part : state.getPlantParts()) {
      if (part.getCutoff() < needed || part.getCutoff() > open) {
        send(part.getCutoff(), PlantPart.NONE, true, now);
      } else {
        sent.put(part.getCutoff(), part);
      }
    }
    for (long cutoff = needed; cutoff <= open; cutoff += step) {
      SentPart before = sent.get(cutoff);
      if (before == null || cutoff <= needed + step) {
        PlantPart part = partAt.apply(cutoff);
        String digest =
            part.equals(PlantPart.NONE)
                ? ""
                : Digests.of(
                    part.launch(), part.demand().stream().map(Float::floatToIntBits).toList());
        if (!digest.equals(before == null ? "" : before.getDigest())) {
          sent.put(cutoff, new SentPart(cutoff, digest, now));
          send(cutoff, part, false, now);
        } else if (before == null) {
          sent.put(cutoff, new SentPart(cutoff, "", Instant.EPOCH));
        }
      }
    }
    state.setPlantParts(List.copyOf(sent.values()));
  }

  /** Whether the profile for a period has yet to take in what it told. */
  boolean isAwaited(long period) {
    Instant heard = seasonFor(period).map(PlantSeason::getAsOf).orElse(Instant.EPOCH);
    return state.getPlantParts().stream()
        .anyMatch(
            part ->
                part.getCutoff() == PlantProfile.cutoffFor(period, unit)
                    && part.getSentAt().isAfter(heard));
  }

  /** Takes back all that it has told. */
  void leave(Instant now) {
    state.getPlantParts().stream()
        .filter(part -> !part.getDigest().isEmpty())
        .forEach(part -> send(part.getCutoff(), PlantPart.NONE, false, now));
    state.setPlantParts(List.of());
  }

  private Optional<PlantSeason> seasonFor(long period) {
    PeriodCalendar calendar = PeriodCalendar.of(unit, ZoneOffset.UTC);
    return Optional.ofNullable(
        seasons.get(unit + "/" + calendar.firstDay(PlantProfile.cutoffFor(period, unit))));
  }

  private void send(long cutoff, PlantPart part, boolean expired, Instant now) {
    output.send(
        unit.name(),
        new ItemPart(item, unit.name(), cutoff, part.demand(), part.launch(), expired, now));
  }
}
