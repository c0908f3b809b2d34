package relot.replanner;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import relot.model.Timing;
import relot.model.input.LineDefinition;
import relot.model.input.PeriodCalendar;
import relot.model.input.WorkingHours;
import relot.schemas.Failures;
import relot.schemas.Lines;
import relot.schemas.avro.AbsenceKind;
import relot.schemas.avro.ClockStep;
import relot.schemas.avro.Failure;
import relot.schemas.avro.FailureKind;
import relot.schemas.avro.replanner.Absent;
import relot.schemas.avro.replanner.Asked;
import relot.schemas.avro.replanner.Failed;
import relot.schemas.avro.replanner.Joined;
import relot.schemas.avro.replanner.Left;
import relot.schemas.avro.replanner.LineEvent;
import relot.schemas.avro.replanner.LineMember;
import relot.schemas.avro.replanner.LineState;
import relot.schemas.avro.replanner.Sent;

/**
 * A line and what its items have said. It is planned once every item has answered, as {@link
 * Membership} describes. No clock sets that moment, so a crash changes no plan.
 *
 * <p>Items in different periods are planned apart, the earliest first. An item that is catching up
 * waits only for its own plans, so no item waits for one that is waiting for it.
 */
final class LiveLine {
  /** A call may have expired from {@code clock} while the replanner was stopped. */
  static final Duration CALL_AGAIN_AFTER = Duration.ofHours(1);

  /** An item that an edit counted may have been refused, or removed by another program. */
  static final Duration WAIT_FOR_ITEMS = Duration.ofSeconds(30);

  private final String name;
  private final KeyValueStore<String, LineState> lines;
  private final KeyValueStore<Bytes, LineMember> members;
  private final Output output;

  LiveLine(String name, ProcessorContext<String, SpecificRecordBase> context) {
    this.name = name;
    lines = context.getStateStore(StateStores.LINES);
    members = context.getStateStore(StateStores.MEMBERS);
    output = new Output(context);
  }

  /** Whether one item's news may be planned without waiting for more. */
  boolean isRevisable() {
    LineState state = lines.get(name);
    return state != null && state.getBasis() != null && !state.getChanged();
  }

  void accept(LineEvent news) {
    Bytes key = key(news.getItem());
    LineMember member = members.get(key);
    Object event = news.getEvent();
    if (event instanceof Failed failed) {
      failItems(failed.getRun());
    } else if (event instanceof Joined joined) {
      // A line's record, which counts no items, may overtake some of those that came with it.
      if (member != null && joined.getAmong() == 0) {
        joined.setAmong(member.getTerms().getAmong());
      }
      lines.putIfAbsent(name, new LineState(joined, null, null, false, 0L, null));
      dropBasis();
      members.put(
          key,
          new LineMember(
              news.getItem(),
              joined,
              member == null ? null : member.getSent(),
              null,
              true,
              null,
              now(),
              false));
    } else if (member != null && event instanceof Left left) {
      member.setRemoved(true);
      members.put(key, left.getRemoved() && member.getSent() != null ? member : null);
      markChanged();
    } else if (member != null) {
      if (event instanceof Absent absent && absent.getCalledFor() == null) {
        markChanged();
      }
      // Its request for another period may have crossed the call that it now declines.
      boolean crossed =
          event instanceof Absent absent
              && absent.getReason() == AbsenceKind.OTHER_PERIOD
              && askedBy(member).isPresent();
      member.setSaid(crossed ? member.getSaid() : event);
      member.setCalled(member.getCalled() && !news.getAnswers());
      members.put(key, member);
    }
  }

  /**
   * How long it still waits for items of its last edit. They come by several partitions, and a plan
   * for only some would give away the others' time.
   */
  private Optional<Duration> waitForItems(List<LineMember> all) {
    return all.stream()
        .filter(member -> member.getTerms().getAmong() > 0)
        .max(Comparator.comparing(member -> member.getTerms().getEditedAt()))
        .filter(last -> all.size() < last.getTerms().getAmong())
        .map(last -> Duration.between(now(), last.getCalledAt().plus(WAIT_FOR_ITEMS)))
        .filter(left -> left.toMillis() > 0);
  }

  /** Once the wait is over, an item that leaves must not be waited for. */
  private void stopCounting(LineMember member) {
    if (member.getTerms().getAmong() > 0) {
      member.getTerms().setAmong(0);
      members.put(key(member.getItem()), member);
    }
  }

  /** Returns how long it will wait for an item before it looks again, if it waits for one. */
  Optional<Duration> replan() {
    Map<Boolean, List<LineMember>> byRemoval =
        members().stream().collect(Collectors.partitioningBy(LineMember::getRemoved));
    List<LineMember> all = byRemoval.getOrDefault(false, List.of());
    List<LineMember> removed = byRemoval.getOrDefault(true, List.of());
    LineState state = lines.get(name);
    if (all.isEmpty()) {
      removed.forEach(member -> members.delete(key(member.getItem())));
      lines.delete(name);
      return Optional.empty();
    }
    Optional<Duration> wait = waitForItems(all);
    if (wait.isPresent()) {
      return wait;
    }
    all.forEach(this::stopCounting);
    takeTerms(state, all);
    Optional<LocalDate> wanted =
        all.stream()
            .flatMap(member -> askedBy(member).stream())
            .map(Asked::getOpen)
            .min(Comparator.naturalOrder())
            .or(() -> Optional.ofNullable(state.getOpen()).filter(open -> state.getChanged()));
    if (wanted.isEmpty()) {
      return Optional.empty();
    }
    LocalDate open = wanted.get();
    boolean revises = Revision.suffices(state, all);
    List<LineMember> silent =
        all.stream().filter(member -> !revises && !hasAnswered(member, open)).toList();
    silent.stream()
        .filter(
            member ->
                !member.getCalled()
                    || member.getCalledAt() == null
                    || !member.getCalledAt().plus(CALL_AGAIN_AFTER).isAfter(now()))
        .forEach(member -> call(member, open));
    if (silent.isEmpty()) {
      var round = new LineRound(definitionIn(state.getTerms()), state, all, removed, open, now());
      (revises ? round.revision() : round.records()).forEach(record -> output.send(name, record));
      removed.stream()
          .filter(
              member ->
                  round.timeOf(member, round.firstPlanned()).taken().stream()
                      .allMatch(time -> time == 0))
          .forEach(member -> members.delete(key(member.getItem())));
      // A round of items that lag says nothing of the rest.
      state.setChanged(
          state.getChanged() && state.getOpen() != null && open.isBefore(state.getOpen()));
      lines.put(name, state);
      for (LineMember member : all) {
        if (member.getSaid() != null
            && askedBy(member).filter(asked -> asked.getOpen().isAfter(open)).isEmpty()) {
          member.setSaid(null);
          members.put(key(member.getItem()), member);
        }
      }
      return replan();
    }
    return Optional.of(CALL_AGAIN_AFTER);
  }

  static Optional<Asked> askedBy(LineMember member) {
    return member.getSaid() instanceof Asked asked ? Optional.of(asked) : Optional.empty();
  }

  /**
   * A call that is still open brings another request, unless the item has yet to reach that period.
   */
  private static boolean hasAnswered(LineMember member, LocalDate open) {
    if (member.getSaid() instanceof Asked asked) {
      return !member.getCalled()
          || (member.getCalledFor() != null && asked.getOpen().isBefore(member.getCalledFor()));
    }
    return member.getSaid() instanceof Absent absent
        && !member.getCalled()
        && open.equals(absent.getCalledFor());
  }

  private void call(LineMember member, LocalDate open) {
    member.setCalled(true);
    member.setCalledFor(open);
    member.setCalledAt(now());
    members.put(key(member.getItem()), member);
    output.send(member.getItem(), new ClockStep(member.getItem(), open, open, false, name));
  }

  private void takeTerms(LineState state, List<LineMember> all) {
    Joined earlier = state.getTerms();
    Joined newest =
        all.stream()
            .map(LineMember::getTerms)
            .max(Comparator.comparing(Joined::getFits).thenComparing(Joined::getEditedAt))
            .orElseThrow();
    LineDefinition was = definitionIn(earlier);
    LineDefinition is = definitionIn(newest);
    if (!is.equals(was) || !newest.getTerms().equals(earlier.getTerms())) {
      state.setAnchor(is.keepsListsOf(was) ? state.getAnchor() : null);
      state.setTerms(newest);
      state.setChanged(true);
      lines.put(name, state);
    }
  }

  /** Version 2 gave a capacity for each period, and no day off. */
  private LineDefinition definitionIn(Joined terms) {
    return terms.getLine() != null
        ? Lines.decode(terms.getLine())
        : new LineDefinition(
            name,
            PeriodCalendar.of(PeriodCalendar.Unit.valueOf(terms.getUnit().name()), ZoneOffset.UTC)
                .withStart(Optional.ofNullable(terms.getStart())),
            terms.getCapacity().size(),
            Timing.DECIDE_FIRST,
            false,
            WorkingHours.of(terms.getCapacity()),
            List.of(),
            Optional.empty());
  }

  private void dropBasis() {
    LineState state = lines.get(name);
    if (state.getBasis() != null) {
      state.setBasis(null);
      lines.put(name, state);
    }
  }

  private void markChanged() {
    LineState state = lines.get(name);
    state.setChanged(true);
    lines.put(name, state);
  }

  /** An item in a replay waits to hear of its own run, and the line for that item. */
  private void failItems(String lineRun) {
    for (LineMember member : members()) {
      Sent sent = member.getSent();
      if (sent != null && sent.getLineRun().equals(lineRun) && sent.getRevised()) {
        // A run with every item may yet succeed, or say which is at fault.
        markChanged();
      } else if (sent != null && sent.getLineRun().equals(lineRun)) {
        dropBasis();
        Failure failure =
            Failures.of(
                Replanner.NAME,
                FailureKind.ERROR,
                "Its line %s could not be planned. The failure of run %s says why."
                    .formatted(name, lineRun),
                now());
        output.send(name, Failures.ending(failure, sent.getRun(), member.getItem()));
        sent.setLineRun("");
        members.put(key(member.getItem()), member);
      }
    }
  }

  private Instant now() {
    return Instant.ofEpochMilli(output.context().currentSystemTimeMs());
  }

  /** In order of name. */
  private List<LineMember> members() {
    var all = new ArrayList<LineMember>();
    try (KeyValueIterator<Bytes, LineMember> found =
        members.range(key(""), StateStores.key(name, 1, ""))) {
      found.forEachRemaining(member -> all.add(member.value));
    }
    return all;
  }

  private Bytes key(String item) {
    return StateStores.key(name, 0, item);
  }
}
