package relot.dashboard.http;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.desk.imports.FileImport;
import relot.desk.imports.ImportPreview;
import relot.desk.imports.SourceReading;
import relot.desk.imports.Withdrawal;
import relot.desk.view.ClusterView;
import relot.exports.ErpFiles;
import relot.exports.HistoryFile;
import relot.exports.answers.Understood;
import relot.exports.lists.ListKind;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.SheetOptions.WhenNew;
import relot.exports.sheets.ShownTable;
import relot.exports.vocabulary.Meanings;
import relot.feeds.Changes;
import relot.feeds.HistoryFeed;
import relot.feeds.ImportFeed;
import relot.feeds.ListFeed;
import relot.model.InputException;
import relot.model.ItemNames;
import relot.model.Outcome;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;
import relot.model.text.Words;
import relot.planning.rolling.History;
import relot.problems.ReadingFile;
import relot.reports.json.Warnings;
import relot.schemas.avro.ImportKind;
import relot.schemas.avro.ImportRecord;

/** The routes that take an ERP's files, list the imports and withdraw one. */
record ImportRoutes(ClusterView view) {
  /**
   * What the files hold, and what they change.
   *
   * @param items their names, or in a preview their totals
   * @param lists by a file's name, which list it is
   * @param tables how each layout was read
   * @param units the sizes of packs
   */
  public record Reply(
      @JsonProperty("import") Optional<Integer> id,
      String source,
      List<String> notes,
      @JsonUnwrapped Warnings warnings,
      long movements,
      @Nullable LocalDate historyStart,
      @Nullable LocalDate historyEnd,
      PeriodCalendar.Unit shortestPeriod,
      List<String> unregistered,
      Collection<?> items,
      Map<String, ListKind> lists,
      @JsonUnwrapped Changes total,
      List<ImportPreview.OfItem> changes,
      List<ShownTable> tables,
      Map<String, String> units) {}

  public record Totals(String item, double demand, double returns) {}

  /**
   * Newest first.
   *
   * @param changes of items' terms, made without a master
   */
  public record Listing(List<ImportRecord> imports, List<ImportRecord> changes) {}

  void take(Context request) throws IOException {
    try (var uploads =
        new Uploads(
            request,
            "export",
            "returns",
            "forecast",
            "stock",
            "open_lots",
            "open_orders",
            "out_of_stock",
            "reading")) {
      SheetOptions given = uploads.options("preview", "item", "zone", "source", "as_of", "confirm");
      Parameters parameters = Parameters.of(request);
      if (parameters.get("confirm").filter(said -> !said.equals("false")).isPresent()) {
        given = given.withWhenNew(WhenNew.CONFIRM);
      }
      var reading =
          new SourceReading(
              view,
              parameters.get("source"),
              uploads.single("reading").map(ReadingFile::read).map(given::following).orElse(given));
      Map<ListKind, List<Path>> lists =
          Stream.of(ListKind.values())
              .collect(Collectors.toMap(kind -> kind, kind -> uploads.under(kind.key())));
      synchronized (Uploads.READING) {
        try (var files =
            ErpFiles.open(
                uploads.under("export"), InputStream.nullInputStream(), lists, reading.options)) {
          if (files.names().isEmpty()) {
            throw new InputException("the form has no file. Send one under export.");
          }
          Bodies.answer(request, read(Visitor.by(request), parameters, files, reading));
        }
      }
    }
  }

  void list(Context request) {
    Map<Boolean, List<ImportRecord>> ofTerms =
        view.imports().newestFirst().stream()
            .collect(Collectors.partitioningBy(made -> made.getKind() == ImportKind.CHANGE));
    Bodies.answer(
        request,
        new Listing(ofTerms.getOrDefault(false, List.of()), ofTerms.getOrDefault(true, List.of())));
  }

  void withdraw(Context request) {
    Bodies.answer(
        request,
        Optional.of(request.pathParam("id"))
            .filter(id -> id.matches("\\d{1,9}"))
            .flatMap(id -> new Withdrawal(view, Visitor.by(request)).of(Integer.parseInt(id)))
            .orElseThrow(
                () ->
                    new NotFoundResponse("There is no such import. The Imports page lists them.")));
  }

  private Reply read(String by, Parameters parameters, ErpFiles files, SourceReading reading) {
    ZoneId zone = zoneOf(parameters);
    Set<String> only =
        parameters.all("item").stream().map(ItemNames::checked).collect(Collectors.toSet());
    var settings =
        new ImportFeed.Settings(
            parameters.get("source"),
            parameters.get("as_of").map(ListFeed::parseTime),
            Meanings.of(reading.options.meanings()).overlap(),
            only,
            zone);
    Optional<HistoryFeed> sales =
        FileImport.salesOf(files, only, LocalDate.ofInstant(view.clock().instant(), zone));
    Understood understood = FileImport.understood(files, sales);
    var made =
        new FileImport(view, by, Words.firstOf(files.names()), sales, files.lists(), settings)
            .keeping(reading.confirmedBy(understood));
    boolean isPreview = parameters.isPreview();
    ImportPreview result = isPreview ? made.preview() : made.commit();
    Optional<DaySpan> span = sales.flatMap(feed -> feed.span(zone));
    return new Reply(
        result.id(),
        result.source(),
        result.notes().stream().map(Uploads::withoutFolders).toList(),
        Warnings.of(result.warnings()),
        sales.map(HistoryFeed::lines).orElse(0L),
        span.map(DaySpan::first).orElse(null),
        span.map(DaySpan::last).orElse(null),
        sales.map(HistoryFeed::grain).orElse(PeriodCalendar.Unit.DAY),
        sales.map(HistoryFeed::items).orElse(List.of()).stream()
            .filter(name -> view.items().find(name).isEmpty())
            .toList(),
        isPreview
            ? sales.map(feed -> totals(feed, files.history().orElseThrow(), zone)).orElse(List.of())
            : result.items(),
        files.lists().stream()
            .collect(
                Collectors.toMap(
                    list -> Uploads.withoutFolders(list.source),
                    list -> list.kind,
                    (one, other) -> one)),
        result.total(),
        result.changes(),
        understood.tables(),
        reading.options.reading().plus(understood.reading()).units());
  }

  private List<Totals> totals(HistoryFeed feed, HistoryFile file, ZoneId zone) {
    Optional<History> history =
        feed.span(zone)
            .map(
                any ->
                    new History(
                        PeriodCalendar.of(
                            Collections.max(List.of(feed.grain(), PeriodCalendar.DEFAULT.unit())),
                            zone),
                        view.clock(),
                        lines -> file.read(zone, lines)));
    return feed.items().stream()
        .map(
            item -> {
              Outcome total =
                  history
                      .filter(all -> all.has(item))
                      .map(all -> all.total(item))
                      .orElse(new Outcome(0, 0));
              return new Totals(item, total.demand(), total.returns());
            })
        .toList();
  }

  private static ZoneId zoneOf(Parameters parameters) {
    try {
      return parameters.get("zone").map(ZoneId::of).orElse(ZoneOffset.UTC);
    } catch (DateTimeException e) {
      throw new InputException("zone is not known. Give one such as Europe/Paris.", e);
    }
  }
}
