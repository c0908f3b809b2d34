package relot.dashboard.http;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.dashboard.edit.ItemEdits;
import relot.dashboard.edit.Problems;
import relot.dashboard.view.LiveItems;
import relot.exports.HistoryFile;
import relot.exports.HistorySource;
import relot.feeds.HistoryFeed;
import relot.model.InputException;
import relot.model.ItemNames;
import relot.model.Outcome;
import relot.model.input.PeriodCalendar;
import relot.model.input.ProblemFile;
import relot.model.notes.Note;
import relot.planning.history.DaySpan;
import relot.planning.rolling.History;
import relot.planning.rolling.ItemChoice;
import relot.reports.json.ProblemJson;
import relot.schemas.Items;
import relot.schemas.Topics;
import relot.schemas.avro.Item;

/** The routes that take a planner's sheets. One is read at a time, which bounds the memory. */
record ImportRoutes(LiveItems items, ItemEdits edits) {
  private static final List<String> SHOWN =
      List.of(
          "item",
          "manufacturing",
          "remanufacturing",
          "capacity",
          "holding_cost",
          "shortage",
          "opening_stock");

  /**
   * What an export holds.
   *
   * @param items their names, or in a preview their totals
   */
  public record HistoryReply(
      List<String> notes,
      long movements,
      @Nullable LocalDate historyStart,
      @Nullable LocalDate historyEnd,
      PeriodCalendar.Unit shortestPeriod,
      List<String> unregistered,
      Collection<?> items) {}

  public record Totals(String item, double demand, double returns) {}

  public record MasterReply(List<String> notes, String revision, List<MasterRow> items) {}

  /**
   * One item of a master.
   *
   * @param problem the keys of its problem file that a preview shows
   */
  public record MasterRow(@JsonUnwrapped JsonNode problem, boolean registered) {}

  void history(Context request) throws IOException {
    try (var uploads = new Uploads(request, "export", "returns", "forecast")) {
      List<Path> files =
          Stream.of("export", "returns", "forecast")
              .map(uploads::under)
              .filter(given -> !given.isEmpty())
              .findFirst()
              .orElseThrow(
                  () -> new InputException("the form has no file. Send one under export."));
      var source = new HistorySource(files, uploads.options("preview", "item", "zone"));
      synchronized (this) {
        try (var file = HistoryFile.open(source)) {
          Bodies.answer(request, read(request, file, HistoryFeed.nameOf(files)));
        }
      }
    }
  }

  /** Registers the items that a problem lists, or those of a master with the problem's defaults. */
  void master(Context request) throws IOException {
    try (var uploads = new Uploads(request, "problem", "master")) {
      Path problem =
          uploads.under("problem").stream()
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          "the form has no problem. Send the items' defaults as a file under problem."));
      boolean updates = "true".equals(request.queryParam("update"));
      var problems = new Problems(edits.view().lines());
      Function<String, Optional<String>> standing =
          name ->
              items.find(name).filter(item -> updates).map(item -> problems.of(item).toString());
      ProblemFile file;
      synchronized (this) {
        try (InputStream in = Files.newInputStream(problem)) {
          file =
              ProblemFile.parseItems(
                  "problem",
                  in.readNBytes(ProblemFile.MAX_BYTES + 1),
                  uploads.under("master").stream().findFirst(),
                  uploads.options("preview", "update"),
                  standing);
        }
      }
      List<Item> records =
          file.items().stream().map(item -> Items.toRecord(item.template())).toList();
      String revision = Problems.revisionOf(edits.standing(records));
      var rows = new ArrayList<MasterRow>();
      for (ProblemFile item : file.items()) {
        ObjectNode row = ProblemJson.of(item.template()).retain(SHOWN);
        row.withObjectProperty("opening_stock")
            .properties()
            .removeIf(stock -> !item.gives("opening_stock", stock.getKey()));
        rows.add(new MasterRow(row, items.find(ItemChoice.nameOf(item)).isPresent()));
      }
      if (Bodies.isPreview(request)) {
        edits.requireFitsLine(records);
      } else {
        edits.register(records, Bodies.revisionSeen(request));
      }
      Bodies.answer(request, new MasterReply(withoutFolders(file.notes()), revision, rows));
    }
  }

  private HistoryReply read(Context request, HistoryFile file, String source) {
    ZoneId zone = zoneOf(request);
    Set<String> only =
        Stream.ofNullable(request.queryParam("item"))
            .map(ItemNames::checked)
            .collect(Collectors.toSet());
    var feed =
        new HistoryFeed(file, source, only, LocalDate.ofInstant(edits.clock().instant(), zone));
    feed.items()
        .forEach(name -> items.find(name).ifPresent(item -> feed.requireFits(item.calendar)));
    Optional<DaySpan> span = feed.span(zone);
    boolean preview = Bodies.isPreview(request);
    if (!preview) {
      send(feed, zone, span.isPresent());
    }
    return new HistoryReply(
        withoutFolders(Note.inWords(feed.notes())),
        feed.lines(),
        span.map(DaySpan::first).orElse(null),
        span.map(DaySpan::last).orElse(null),
        feed.grain(),
        feed.items().stream().filter(name -> items.find(name).isEmpty()).toList(),
        preview ? totals(feed, file, zone, span.isPresent()) : feed.items());
  }

  private void send(HistoryFeed feed, ZoneId zone, boolean hasTrade) {
    Function<String, ZoneId> zoneOf =
        name -> items.find(name).map(item -> item.calendar.zone()).orElse(zone);
    items
        .sent()
        .change(
            feed.traded().stream()
                .filter(name -> hasTrade && items.find(name).isPresent())
                .toList(),
            () ->
                edits
                    .writer()
                    .writeAll(
                        batch ->
                            feed.send(
                                zoneOf,
                                (line, headers) -> batch.send(Topics.MOVEMENTS, line, headers))));
  }

  private List<Totals> totals(HistoryFeed feed, HistoryFile file, ZoneId zone, boolean hasTrade) {
    Optional<History> history =
        Optional.of(
                PeriodCalendar.of(
                    Collections.max(List.of(feed.grain(), PeriodCalendar.DEFAULT.unit())), zone))
            .filter(calendar -> hasTrade)
            .map(calendar -> new History(calendar, edits.clock(), lines -> file.read(zone, lines)));
    var rows = new ArrayList<Totals>();
    for (String item : feed.items()) {
      Outcome total =
          history
              .filter(all -> all.has(item))
              .map(all -> all.total(item))
              .orElse(new Outcome(0, 0));
      rows.add(new Totals(item, total.demand(), total.returns()));
    }
    return rows;
  }

  private static List<String> withoutFolders(List<String> notes) {
    return notes.stream().map(Uploads::withoutFolders).toList();
  }

  private static ZoneId zoneOf(Context request) {
    try {
      return Optional.ofNullable(request.queryParam("zone")).map(ZoneId::of).orElse(ZoneOffset.UTC);
    } catch (DateTimeException e) {
      throw new InputException("zone is not known. Give one such as Europe/Paris.", e);
    }
  }
}
