package relot.dashboard.http;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import relot.desk.edit.ItemEdits;
import relot.desk.edit.Problems;
import relot.desk.view.ClusterView;
import relot.model.InputException;
import relot.model.input.ProblemFile;
import relot.planning.rolling.ItemChoice;
import relot.problems.ItemMaster;
import relot.reports.json.ProblemJson;
import relot.schemas.Items;
import relot.schemas.avro.Item;

/** The route that takes an item master. */
record MasterRoutes(ClusterView view) {
  /** Each of these is planned as 0, or as an hour, if nothing gives it. */
  private static final List<String> NEVER_GUESSED =
      List.of(
          "manufacturing.unit_cost",
          "manufacturing.setup_cost",
          "manufacturing.unit_time",
          "remanufacturing.unit_cost",
          "remanufacturing.setup_cost",
          "remanufacturing.unit_time",
          "holding_cost.serviceable");

  public record Reply(
      @JsonProperty("import") Optional<Integer> id,
      List<String> notes,
      String revision,
      List<Row> items) {}

  /**
   * One item of a master.
   *
   * @param problem its problem file, with only the opening stock that is given
   * @param was that of the registered item that it replaces
   * @param unset the costs and times that nothing gives
   */
  public record Row(
      @JsonUnwrapped JsonNode problem,
      boolean registered,
      Optional<JsonNode> was,
      List<String> unset) {}

  /** Registers the items that a problem lists, or those of a master with the problem's defaults. */
  void register(Context request) throws IOException {
    try (var uploads = new Uploads(request, "problem", "master")) {
      Path problem =
          uploads
              .single("problem")
              .orElseThrow(
                  () ->
                      new InputException(
                          "the form has no problem. Send the items' defaults as a file under problem."));
      Optional<Path> master = uploads.single("master");
      boolean updates = Parameters.of(request).get("update").equals(Optional.of("true"));
      var problems = new Problems(view.lines());
      var standing =
          new ItemMaster.Standing<String>(
              name ->
                  view.items()
                      .find(name)
                      .filter(item -> updates)
                      .map(item -> problems.of(item).toString()),
              line -> problems.termsOf(line).map(JsonNode::toString));
      ProblemFile file;
      synchronized (Uploads.READING) {
        try (InputStream in = Files.newInputStream(problem)) {
          file =
              ProblemFile.parseItems(
                      "problem",
                      in.readNBytes(ProblemFile.MAX_BYTES + 1),
                      master,
                      uploads.options("preview", "update"),
                      standing)
                  .live();
        }
      }
      List<Item> records =
          file.items().stream().map(item -> Items.toRecord(item.template())).toList();
      var edits = new ItemEdits(view, Visitor.by(request));
      String revision = Problems.revisionOf(edits.standing(records));
      List<Row> rows = file.items().stream().map(item -> rowOf(item, problems)).toList();
      Optional<Integer> id = Optional.empty();
      if (Parameters.of(request).isPreview()) {
        edits.requireFitsLine(records);
      } else {
        id =
            edits.register(
                records,
                master.map(path -> path.getFileName().toString()),
                Bodies.revisionSeen(request));
      }
      Bodies.answer(
          request,
          new Reply(
              id, file.notes().stream().map(Uploads::withoutFolders).toList(), revision, rows));
    }
  }

  private Row rowOf(ProblemFile item, Problems problems) {
    ObjectNode row = ProblemJson.of(item.template());
    row.withObjectProperty("opening_stock")
        .properties()
        .removeIf(stock -> !item.gives("opening_stock", stock.getKey()));
    Optional<JsonNode> was = view.items().find(ItemChoice.nameOf(item)).map(problems::of);
    return new Row(
        row,
        was.isPresent(),
        was,
        NEVER_GUESSED.stream()
            .filter(
                key ->
                    !item.gives(
                        key.substring(0, key.indexOf('.')), key.substring(key.indexOf('.') + 1)))
            .toList());
  }
}
