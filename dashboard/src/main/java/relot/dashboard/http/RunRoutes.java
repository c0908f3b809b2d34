package relot.dashboard.http;

import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import relot.desk.view.ClusterView;
import relot.model.InputException;
import relot.model.input.ProblemFile;
import relot.model.notes.Note;
import relot.planning.rolling.ItemChoice;
import relot.planning.rolling.ResolvedProblem;
import relot.reports.json.RunResult;
import relot.runtime.run.RunClient;
import relot.schemas.Requests;
import relot.schemas.avro.PolicyChoice;
import relot.schemas.avro.RunOptions;
import relot.schemas.avro.RunRequest;

/** The routes under {@code /api/runs}. */
record RunRoutes(ClusterView view, RunClient client) {

  void submit(Context request) throws IOException {
    ProblemFile file = ProblemFile.parse("problem", Bodies.read(request));
    RunOptions options =
        Requests.defaultOptions(choice(request, "study", "true", "false").equals("true"));
    String policy = choice(request, "policy", "auto", "sddp", "grid");
    options.setPolicy(PolicyChoice.valueOf(policy.toUpperCase(Locale.ROOT)));
    RunRequest submitted =
        ItemChoice.lineOf(file.items().stream().map(ProblemFile::template).toList())
            .map(
                name ->
                    client.submit(
                        ResolvedProblem.lineOf(
                            name, file.items().stream().map(ResolvedProblem::stated).toList()),
                        options,
                        Note.ofSentences(file.notes())))
            .orElseGet(
                () -> {
                  ResolvedProblem stated = ResolvedProblem.stated(file);
                  options.setPaths(Requests.usualPaths(stated.problem().horizon()));
                  return client.submit(stated.problem(), options, stated.notes());
                });
    // The caller may ask for the run before its request has come back from the topic.
    view.runs().begin(submitted);
    request.header("Location", "/api/runs/" + submitted.getRun());
    Bodies.answer(request, "run", submitted.getRun());
  }

  void list(Context request) {
    Bodies.answer(request, "runs", view.runs().list());
  }

  RunResult result(Context request) {
    return view.run(request.pathParam("id")).orElseThrow(RunRoutes::unknown);
  }

  void cancel(Context request) {
    String run = request.pathParam("id");
    if (view.runs().submittedAt(run).isEmpty()) {
      throw unknown();
    }
    client.cancel(run, result(request).item().orElse(null), "dashboard");
    Bodies.answer(request, "run", run);
  }

  /** A query parameter that defaults to its first choice. */
  private static String choice(Context request, String name, String... choices) {
    String chosen = Parameters.of(request).get(name).orElse(choices[0]);
    if (!List.of(choices).contains(chosen)) {
      throw new InputException("%s must be one of %s.".formatted(name, String.join(", ", choices)));
    }
    return chosen;
  }

  private static RuntimeException unknown() {
    return new NotFoundResponse(
        "There is no such run. Runs are kept for 7 days, and a live item's plans are under the item.");
  }
}
