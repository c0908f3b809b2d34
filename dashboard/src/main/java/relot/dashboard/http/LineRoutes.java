package relot.dashboard.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import relot.desk.edit.LineEdits;
import relot.desk.edit.Problems;
import relot.desk.view.ClusterView;
import relot.desk.view.LiveLines;
import relot.desk.view.Registered;
import relot.model.Hours;
import relot.model.InputException;
import relot.model.input.DatedHours;
import relot.model.input.DaySpan;
import relot.model.input.LineDefinition;
import relot.model.input.PeriodCalendar;
import relot.model.input.ProblemFile;
import relot.problems.ClosedDays;
import relot.schemas.Items;
import relot.schemas.ProblemMapping;

/** The routes for live lines. */
record LineRoutes(ClusterView view, ChangeRoutes changes) {
  private static final int MOST_DAYS_SHOWN = 800;

  /** One period's hours, with none of them gone. */
  public record PeriodHours(
      LocalDate start, @Nullable Double capacity, double overtimeLimit, double overtimeCost) {}

  void problem(Context request) {
    LineDefinition line = standing(request);
    List<Registered> members = view.lines().membersOf(line.name());
    Bodies.answerProblem(
        request, Problems.ofLine(line, members), Problems.revisionOf(line, members));
  }

  /**
   * A body with items is the whole line, so an item that it no longer lists is no longer planned.
   */
  void register(Context request) throws IOException {
    String line = request.pathParam("line");
    ProblemFile file = ProblemFile.parseLine("line", Bodies.read(request), line).rolling();
    for (String named : file.lines()) {
      if (!named.equals(line)) {
        throw new InputException(
            "the problem's line is '%s' but the address names another. Make them the same, or leave line out."
                .formatted(named));
      }
    }
    boolean onlyIfNew = "*".equals(request.header("If-None-Match"));
    if (file.items().isEmpty()) {
      edits(request)
          .define(
              LineDefinition.of(file.template()).orElseThrow(),
              Bodies.revisionSeen(request),
              onlyIfNew);
    } else {
      edits(request)
          .replace(
              line,
              file.items().stream().map(item -> Items.toRecord(item.template())).toList(),
              Bodies.revisionSeen(request),
              onlyIfNew);
    }
    Bodies.answer(request, "line", line);
  }

  void change(Context request) throws IOException {
    String line = standing(request).name();
    if (!view.lines().membersOf(line).isEmpty()) {
      changes.change(request, () -> view.lines().membersOf(line));
    } else if (Parameters.of(request).isPreview()) {
      throw new InputException(
          "the line has no items, so there is no plan to compare. Move some to it first.");
    } else {
      JsonNode body = Bodies.json(request);
      edits(request).change(line, body, Bodies.revisionSeen(request));
      Bodies.answer(request, "change", body);
    }
  }

  void rename(Context request) throws IOException {
    Bodies.answer(
        request, "line", edits(request).rename(standing(request).name(), Bodies.json(request)));
  }

  void move(Context request) throws IOException {
    Bodies.answer(request, "items", edits(request).move(Bodies.json(request)));
  }

  void remove(Context request) {
    String line = standing(request).name();
    edits(request).remove(line, Bodies.revisionSeen(request));
    Bodies.answer(request, "line", line);
  }

  void list(Context request) {
    Bodies.answer(request, "lines", view.lines().list());
  }

  /** The hours of each period that holds any of the days asked for. */
  void calendar(Context request) {
    DatedHours hours = view.lines().hoursOf(standing(request), view.clock().instant());
    PeriodCalendar calendar = hours.calendar();
    LocalDate from =
        day(request, "from").orElse(LocalDate.ofInstant(view.clock().instant(), calendar.zone()));
    var days = new DaySpan(from, day(request, "through").orElse(from.plusYears(1)));
    if (days.length() == 0 || days.length() > MOST_DAYS_SHOWN) {
      throw new InputException(
          "through must lie 0 to %d days after from.".formatted(MOST_DAYS_SHOWN - 1));
    }
    Bodies.answer(
        request,
        "periods",
        LongStream.rangeClosed(calendar.indexOf(days.first()), calendar.indexOf(days.last()))
            .mapToObj(
                period -> {
                  Hours own = hours.in(period);
                  return new PeriodHours(
                      calendar.firstDay(period),
                      ProblemMapping.toCapacity(own.capacity()),
                      own.overtime().limit(),
                      own.overtime().cost());
                })
            .toList());
  }

  /** Only reads the file, so that the caller can look the days over before a change adds them. */
  void readClosedDays(Context request) throws IOException {
    try (var uploads = new Uploads(request, "calendar")) {
      Path file =
          uploads
              .single("calendar")
              .orElseThrow(
                  () ->
                      new InputException(
                          "the form has no file. Send a sheet or an .ics file under calendar."));
      synchronized (Uploads.READING) {
        Bodies.answer(
            request,
            "closed",
            ClosedDays.read(file, uploads.options()).stream().map(DaySpan::toString).toList());
      }
    }
  }

  LiveLines.LivePlan plan(Context request) {
    String line = standing(request).name();
    if (view.lines().membersOf(line).isEmpty()) {
      throw new NotFoundResponse("The line has no items, and so no plan. Move some to it.");
    }
    return view.lines()
        .plan(line)
        .orElseThrow(
            () ->
                new NotFoundResponse(
                    "The line is registered but has no plan yet. If none comes, check that its items have sales or demand, and that replanner and sddp-service are running."));
  }

  private LineDefinition standing(Context request) {
    return view.lines()
        .find(request.pathParam("line"))
        .orElseThrow(
            () -> new NotFoundResponse("There is no such line. Add it on the Lines page."));
  }

  private static Optional<LocalDate> day(Context request, String name) {
    try {
      return Parameters.of(request).get(name).map(LocalDate::parse);
    } catch (DateTimeException e) {
      throw new InputException("%s is no date. Give one such as 2027-03-01.".formatted(name), e);
    }
  }

  private LineEdits edits(Context request) {
    return new LineEdits(view, Visitor.by(request));
  }
}
