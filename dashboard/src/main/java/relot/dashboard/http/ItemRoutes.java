package relot.dashboard.http;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.util.List;
import relot.dashboard.view.ClusterView;
import relot.model.InputException;
import relot.model.input.ProblemFile;
import relot.model.input.Template;
import relot.reports.Reports;
import relot.runtime.topic.TopicWriter;
import relot.schemas.Items;
import relot.schemas.MovementJson;
import relot.schemas.Topics;
import relot.schemas.avro.Item;
import relot.schemas.avro.Movement;

/** The routes for live items and their movements. */
record ItemRoutes(ClusterView view, TopicWriter writer) {

  void register(Context request) throws IOException {
    String item = request.pathParam("item");
    ProblemFile file = ProblemFile.parse("problem", Bodies.read(request));
    Template template = file.template();
    if (!template.item().orElse(item).equals(item)) {
      throw new InputException(
          "the problem's item is '%s' but the address names another. Make them the same, or leave item out."
              .formatted(template.item().orElse(item)));
    }
    Item record = Items.toRecord(template.withItem(item));
    writer.write(Topics.ITEMS, record);
    view.register(record);
    Bodies.answer(request, "item", item);
  }

  void remove(Context request) {
    String item = registered(request);
    writer.write(Topics.ITEMS, item, null);
    view.remove(item);
    Bodies.answer(request, "item", item);
  }

  void list(Context request) {
    ObjectNode list = JsonNodeFactory.instance.objectNode().set("items", view.items().list());
    Bodies.answer(request, list.putPOJO("unregistered", view.items().unregistered()));
  }

  void download(Context request) {
    Bodies.attach(request, "", Reports.ITEM_LIST, view.items().list());
  }

  ObjectNode plan(Context request) {
    String item = registered(request);
    return view.items().plan(item).orElseThrow(() -> notYet("plan", view.items().warnings(item)));
  }

  void ledger(Context request) {
    Bodies.answer(
        request,
        view.items().ledger(registered(request)).orElseThrow(() -> notYet("ledger", List.of())));
  }

  /** Nothing is sent unless every movement in the body is sound. */
  void move(Context request) throws IOException {
    List<Movement> movements = MovementJson.parseAll("movements", Bodies.read(request));
    writer.writeAll(Topics.MOVEMENTS, movements);
    Bodies.answer(request, "accepted", movements.size());
  }

  private String registered(Context request) {
    String item = request.pathParam("item");
    if (!view.items().isRegistered(item)) {
      throw new NotFoundResponse(
          "There is no such item. Register it with relot item, or with PUT /api/items/{item}.");
    }
    return item;
  }

  private static NotFoundResponse notYet(String what, List<String> doubts) {
    String advice =
        doubts.isEmpty()
            ? "If none comes, check that replanner and sddp-service are running."
            : String.join(" ", doubts);
    return new NotFoundResponse(
        "The item is registered but has no %s yet. %s".formatted(what, advice));
  }
}
