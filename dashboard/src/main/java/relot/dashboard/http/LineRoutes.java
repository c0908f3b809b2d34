package relot.dashboard.http;

import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import relot.desk.edit.ItemEdits;
import relot.desk.edit.Problems;
import relot.desk.view.ClusterView;
import relot.desk.view.LiveLines;
import relot.desk.view.Registered;
import relot.model.InputException;
import relot.model.input.ProblemFile;
import relot.schemas.Items;

/** The routes for live lines. */
record LineRoutes(ClusterView view, ItemEdits edits) {
  void problem(Context request) {
    List<Registered> members = members(request);
    Bodies.answerProblem(request, Problems.ofLine(request.pathParam("line"), members), members);
  }

  /** The body is the whole line, so an item that it no longer lists is no longer planned. */
  void register(Context request) throws IOException {
    String line = request.pathParam("line");
    ProblemFile file = ProblemFile.parseLine("line", Bodies.read(request), line).rolling();
    if (!file.line().equals(Optional.of(line))) {
      throw new InputException(
          "the problem's line is '%s' but the address names another. Make them the same, or leave line out."
              .formatted(file.line().orElse("")));
    }
    edits.replaceLine(
        line,
        file.items().stream().map(item -> Items.toRecord(item.template())).toList(),
        Bodies.revisionSeen(request));
    Bodies.answer(request, "line", line);
  }

  void remove(Context request) {
    String line = registered(request);
    edits.replaceLine(line, List.of(), Bodies.revisionSeen(request));
    Bodies.answer(request, "line", line);
  }

  void list(Context request) {
    Bodies.answer(request, "lines", view.lines().list());
  }

  LiveLines.LivePlan plan(Context request) {
    String line = registered(request);
    return view.lines()
        .plan(line)
        .orElseThrow(
            () ->
                new NotFoundResponse(
                    "The line is registered but has no plan yet. If none comes, check that its items have sales or demand, and that replanner and sddp-service are running."));
  }

  List<Registered> members(Context request) {
    return view.lines().membersOf(registered(request));
  }

  private String registered(Context request) {
    String line = request.pathParam("line");
    if (view.lines().membersOf(line).isEmpty()) {
      throw new NotFoundResponse("There is no such line. Register it on the Import page.");
    }
    return line;
  }
}
