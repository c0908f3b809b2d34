package relot.dashboard.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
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
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
import relot.model.text.Words;
import relot.planning.history.DaySpan;
import relot.planning.rolling.History;
import relot.planning.rolling.ItemChoice;
import relot.reports.json.ProblemJson;
import relot.reports.json.RecordJson;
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
      ObjectNode json =
          withNotes(file.notes()).put("revision", Problems.revisionOf(edits.standing(records)));
      ArrayNode rows = json.putArray("items");
      for (ProblemFile item : file.items()) {
        ObjectNode row = ProblemJson.of(item.template()).retain(SHOWN);
        row.withObjectProperty("opening_stock")
            .properties()
            .removeIf(stock -> !item.gives("opening_stock", stock.getKey()));
        rows.add(row.put("registered", items.find(ItemChoice.nameOf(item)).isPresent()));
      }
      if (Bodies.isPreview(request)) {
        edits.requireFitsLine(records);
      } else {
        edits.register(records, Bodies.revisionSeen(request));
      }
      Bodies.answer(request, json);
    }
  }

  private ObjectNode read(Context request, HistoryFile file, String source) {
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
    ObjectNode json =
        withNotes(Note.inWords(feed.notes()))
            .put("movements", feed.lines())
            .put("history_start", span.map(days -> days.first().toString()).orElse(null))
            .put("history_end", span.map(days -> days.last().toString()).orElse(null))
            .put("shortest_period", Words.lowerCase(feed.grain()));
    json.set(
        "unregistered",
        RecordJson.of(feed.items().stream().filter(name -> items.find(name).isEmpty()).toList()));
    if (Bodies.isPreview(request)) {
      return json.set("items", totals(feed, file, zone, span.isPresent()));
    }
    Function<String, ZoneId> zoneOf =
        name -> items.find(name).map(item -> item.calendar.zone()).orElse(zone);
    items
        .sent()
        .change(
            feed.traded().stream()
                .filter(name -> span.isPresent() && items.find(name).isPresent())
                .toList(),
            () ->
                edits
                    .writer()
                    .writeAll(
                        batch ->
                            feed.send(
                                zoneOf,
                                (line, headers) -> batch.send(Topics.MOVEMENTS, line, headers))));
    return json.set("items", RecordJson.of(feed.items()));
  }

  private ArrayNode totals(HistoryFeed feed, HistoryFile file, ZoneId zone, boolean hasTrade) {
    Optional<History> history =
        Optional.of(
                PeriodCalendar.of(
                    Collections.max(List.of(feed.grain(), PeriodCalendar.DEFAULT.unit())), zone))
            .filter(calendar -> hasTrade)
            .map(calendar -> new History(calendar, edits.clock(), lines -> file.read(zone, lines)));
    ArrayNode rows = JsonNodeFactory.instance.arrayNode();
    for (String item : feed.items()) {
      Outcome total =
          history
              .filter(all -> all.has(item))
              .map(all -> all.total(item))
              .orElse(new Outcome(0, 0));
      rows.addObject()
          .put("item", item)
          .put("demand", total.demand())
          .put("returns", total.returns());
    }
    return rows;
  }

  private static ObjectNode withNotes(List<String> notes) {
    return JsonNodeFactory.instance
        .objectNode()
        .set("notes", RecordJson.of(notes.stream().map(Uploads::withoutFolders).toList()));
  }

  private static ZoneId zoneOf(Context request) {
    try {
      return Optional.ofNullable(request.queryParam("zone")).map(ZoneId::of).orElse(ZoneOffset.UTC);
    } catch (DateTimeException e) {
      throw new InputException("zone is not known. Give one such as Europe/Paris.", e);
    }
  }
}
