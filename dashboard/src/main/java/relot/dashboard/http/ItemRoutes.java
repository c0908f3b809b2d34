package relot.dashboard.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import relot.desk.edit.Actions;
import relot.desk.edit.ItemEdits;
import relot.desk.edit.Problems;
import relot.desk.view.ClusterView;
import relot.desk.view.Explanation;
import relot.desk.view.LiveItems;
import relot.desk.view.NewestPlan;
import relot.desk.view.ProductionList;
import relot.desk.view.Registered;
import relot.model.InputException;
import relot.model.input.ProblemFile;
import relot.model.input.Template;
import relot.model.notes.Note;
import relot.reports.Reports;
import relot.runtime.topic.TopicWriter;
import relot.schemas.Items;
import relot.schemas.MovementJson;
import relot.schemas.avro.Movement;
import relot.schemas.avro.RunRequest;

/** The routes for live items and their movements. */
record ItemRoutes(ClusterView view, ProductionList production, TopicWriter writer) {
  public record Listing(List<LiveItems.Row> items, List<String> unregistered) {}

  void problem(Context request) {
    Registered item = registered(request);
    Bodies.answerProblem(
        request, new Problems(view.lines()).of(item), Problems.revisionOf(List.of(item)));
  }

  void register(Context request) throws IOException {
    String item = request.pathParam("item");
    ProblemFile file =
        ProblemFile.parseItem(
                "problem",
                Bodies.read(request),
                line -> new Problems(view.lines()).termsOf(line).map(JsonNode::toString))
            .rolling();
    Template template = file.template();
    if (!template.item().orElse(item).equals(item)) {
      throw new InputException(
          "the problem's item is '%s' but the address names another. Make them the same, or leave item out."
              .formatted(template.item().orElse(item)));
    }
    edits(request)
        .register(
            List.of(Items.toRecord(template.withItem(item))),
            Optional.empty(),
            Bodies.revisionSeen(request));
    Bodies.answer(request, "item", item);
  }

  void remove(Context request) {
    Registered item = registered(request);
    edits(request).remove(item.name, Bodies.revisionSeen(request));
    Bodies.answer(request, "item", item.name);
  }

  void stopAssuming(Context request) {
    Bodies.answer(request, "items", edits(request).stopAssuming());
  }

  void list(Context request) {
    Bodies.answer(request, new Listing(view.items().list(), view.items().unregistered()));
  }

  void download(Context request) {
    Bodies.attach(request, "", Reports.ITEM_LIST, view.items().list());
  }

  LiveItems.LivePlan plan(Context request) {
    String item = registered(request).name;
    return view.items().plan(item).orElseThrow(() -> notYet("plan", view.items().warnings(item)));
  }

  void ledger(Context request) {
    Bodies.answer(
        request,
        view.items()
            .ledger(registered(request).name)
            .orElseThrow(() -> notYet("ledger", List.of())));
  }

  void lots(Context request) {
    Bodies.answer(request, production.row(view.items().lotsOf(registered(request))));
  }

  void plans(Context request) {
    Bodies.answer(
        request,
        "plans",
        view.items()
            .newestPlan(registered(request).name)
            .map(NewestPlan::history)
            .orElse(List.of()));
  }

  void activity(Context request) {
    Bodies.answer(request, "activity", view.activity().of(registered(request)));
  }

  void why(Context request) {
    Registered item = registered(request);
    NewestPlan plan =
        view.items().newestPlan(item.name).orElseThrow(() -> notYet("plan", List.of()));
    RunRequest basis =
        plan.basis
            .request()
            .orElseThrow(() -> new NotFoundResponse(Note.Kind.NO_BASIS.of(item.name).text()));
    Bodies.answer(
        request,
        Explanation.of(
            plan,
            basis,
            view.items()
                .newestLedger(item.name)
                .map(ledger -> ledger.outlook().getPeriods())
                .orElse(List.of()),
            item.line.flatMap(view.lines()::newestPlan)));
  }

  /** Nothing is sent unless every movement in the body is sound. */
  void move(Context request) throws IOException {
    List<Movement> movements = MovementJson.parseAll("movements", Bodies.read(request));
    var actions = new Actions(Visitor.by(request), view.clock().instant());
    writer.writeAll(
        batch ->
            movements.forEach(
                each -> actions.send(each, view.items().zoneOf(each.getItem()), batch)));
    Bodies.answer(request, "accepted", movements.size());
  }

  Registered registered(Context request) {
    return view.items()
        .find(request.pathParam("item"))
        .orElseThrow(
            () -> new NotFoundResponse("There is no such item. Register it on the Import page."));
  }

  private ItemEdits edits(Context request) {
    return new ItemEdits(view, Visitor.by(request));
  }

  private static NotFoundResponse notYet(String what, List<Note> doubts) {
    String advice =
        doubts.isEmpty()
            ? "If none comes, check that replanner and sddp-service are running."
            : String.join(" ", Note.inWords(doubts));
    return new NotFoundResponse(
        "The item is registered but has no %s yet. %s".formatted(what, advice));
  }
}
