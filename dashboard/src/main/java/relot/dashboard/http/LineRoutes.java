package relot.dashboard.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import relot.dashboard.view.ClusterView;
import relot.model.InputException;
import relot.model.input.ProblemFile;
import relot.runtime.topic.TopicWriter;
import relot.schemas.Items;
import relot.schemas.Topics;
import relot.schemas.avro.Item;

/** The routes for live lines. */
record LineRoutes(ClusterView view, TopicWriter writer) {
  /** The body is the whole line, so an item that it no longer lists is no longer planned. */
  void register(Context request) throws IOException {
    String line = request.pathParam("line");
    ProblemFile file = ProblemFile.parseLine("line", Bodies.read(request), line);
    if (!file.line().equals(Optional.of(line))) {
      throw new InputException(
          "the problem's line is '%s' but the address names another. Make them the same, or leave line out."
              .formatted(file.line().orElse("")));
    }
    replace(line, file.items().stream().map(item -> Items.toRecord(item.template())).toList());
    Bodies.answer(request, "line", line);
  }

  void remove(Context request) {
    String line = registered(request);
    replace(line, List.of());
    Bodies.answer(request, "line", line);
  }

  void list(Context request) {
    Bodies.answer(request, "lines", view.lines().list());
  }

  ObjectNode plan(Context request) {
    String line = registered(request);
    return view.lines()
        .plan(line)
        .orElseThrow(
            () ->
                new NotFoundResponse(
                    "The line is registered but has no plan yet. If none comes, check that its items have sales or demand, and that replanner and sddp-service are running."));
  }

  private void replace(String line, List<Item> items) {
    Set<String> listed = items.stream().map(Item::getItem).collect(Collectors.toSet());
    List<String> dropped =
        view.lines().itemsOn(line).stream().filter(item -> !listed.contains(item)).toList();
    writer.writeAll(
        batch -> {
          dropped.forEach(item -> batch.send(Topics.ITEMS, item, null));
          items.forEach(item -> batch.send(Topics.ITEMS, item));
        });
    dropped.forEach(view::remove);
    items.forEach(view::register);
  }

  private String registered(Context request) {
    String line = request.pathParam("line");
    if (view.lines().itemsOn(line).isEmpty()) {
      throw new NotFoundResponse(
          "There is no such line. Register it with relot item, or with PUT /api/lines/{line}.");
    }
    return line;
  }
}
