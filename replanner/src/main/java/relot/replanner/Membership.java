package relot.replanner;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import relot.feeds.LineTimes;
import relot.live.time.LineTime;
import relot.model.input.LineDefinition;
import relot.model.input.Template;
import relot.schemas.Lines;
import relot.schemas.Topics;
import relot.schemas.avro.AbsenceKind;
import relot.schemas.avro.Item;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.replanner.Absent;
import relot.schemas.avro.replanner.Asked;
import relot.schemas.avro.replanner.ItemState;
import relot.schemas.avro.replanner.Joined;
import relot.schemas.avro.replanner.Left;
import relot.schemas.avro.replanner.LineEvent;

/**
 * An item's side of its line. A line is planned from a fresh request of each item, since an old one
 * would not know of the lots that were started since. So when one item asks, the line calls on the
 * rest, and each must answer: with a request, or with why it has none. A {@link Revision} needs no
 * calls.
 */
record Membership(Registration registration, ItemState state, Output output) {
  /**
   * Tells the line that it has left, if it was on one, and the one that it is on now of its terms.
   */
  static void registered(
      @Nullable Registration earlier,
      Registration next,
      ItemState state,
      Instant at,
      int among,
      Output output) {
    Item item = next.item();
    if (earlier != null && !Objects.equals(earlier.item().getLine(), item.getLine())) {
      left(earlier.item().getLine(), item.getItem(), false, output);
    }
    state.setCalled(item.getLine() != null);
    state.setCalledFor(null);
    if (item.getLine() != null) {
      state.setNewestPlan(Math.max(0, state.getNewestPlan()));
      Template template = next.template();
      String terms =
          Digests.of(
              item.getUnit(),
              item.getZone(),
              String.valueOf(item.getStart()),
              template.periods().size(),
              item.getProblem().getTiming(),
              item.getStops());
      output.send(
          item.getLine(),
          new LineEvent(
              item.getItem(),
              new Joined(
                  at,
                  terms,
                  List.of(),
                  item.getUnit(),
                  item.getStart(),
                  Lines.encode(
                      LineDefinition.of(template).orElseThrow().withListsFrom(next.listsFrom())),
                  template.ownFamily().map(Lines::toRecord).orElse(null),
                  among,
                  next.fitsItsLine()),
              false));
    }
  }

  static void left(@Nullable String line, String item, boolean removed, Output output) {
    if (line != null) {
      output.send(line, new LineEvent(item, new Left(removed), false));
    }
  }

  /**
   * Whether the period that it last asked for is wanted again, though nothing of its own has
   * changed.
   */
  boolean mustAskAgain() {
    return state.getCalled()
        && (state.getCalledFor() == null || state.getCalledFor().equals(state.getRequestedFor()));
  }

  /**
   * A line is also told what the item's lots take of its time.
   *
   * @param stands whether the request holds until the item asks again
   */
  void ask(RunRequest request, LocalDate open, LineTime time, boolean stands) {
    if (registration.item().getLine() == null) {
      output.send(registration.name(), request);
    } else {
      tell(
          new Asked(
              ByteBuffer.wrap(Topics.REQUESTS.codec().encode(request)),
              open,
              time.taken(),
              time.daysLeft(),
              LineTimes.usesOf(time),
              stands));
    }
  }

  /**
   * @param isNews whether the line is to be told even if it has not called
   */
  void decline(AbsenceKind reason, boolean isNews) {
    if (registration.item().getLine() != null && (isNews || state.getCalled())) {
      tell(new Absent(reason, state.getCalledFor()));
    }
  }

  /** Whether it has yet to come to the period that it is called for. */
  boolean isCalledAhead() {
    LocalDate requestedFor = state.getRequestedFor();
    return state.getCalledFor() != null
        && requestedFor != null
        && requestedFor.isBefore(state.getCalledFor());
  }

  private void tell(Object event) {
    output.send(
        registration.item().getLine(),
        new LineEvent(registration.name(), event, state.getCalled()));
    state.setCalled(false);
    state.setCalledFor(null);
  }
}
