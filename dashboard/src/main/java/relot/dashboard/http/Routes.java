package relot.dashboard.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.ServiceUnavailableResponse;
import java.time.Duration;
import java.util.List;
import relot.desk.review.Reviewer;
import relot.desk.view.ClusterView;
import relot.reports.Assets;
import relot.reports.ReportFile;
import relot.reports.Reports;
import relot.reports.json.RecordJson;
import relot.runtime.Monitor;

/** Which address does what. {@code openapi.json} describes the same. */
record Routes(
    ClusterView view,
    RunRoutes runs,
    ItemRoutes items,
    LineRoutes lines,
    LotRoutes lots,
    ChangeRoutes changes,
    ImportRoutes imports,
    MasterRoutes masters,
    Monitor monitor) {
  private static final Duration START_PATIENCE = Duration.ofSeconds(10);

  void addTo(RoutesConfig routes) {
    routes.before("/api/*", request -> requireReady());
    routes.post("/api/runs", runs::submit);
    routes.get("/api/runs", runs::list);
    routes.get("/api/runs/{id}", request -> Bodies.answer(request, runs.result(request)));
    routes.delete("/api/runs/{id}", runs::cancel);
    routes.get("/api/runs/{id}/files/{file}", request -> download(request, runs.result(request)));
    routes.get("/api/items", items::list);
    routes.get("/api/items.xlsx", items::download);
    routes.post("/api/items", masters::register);
    routes.get("/api/items/{item}", items::problem);
    routes.put("/api/items/{item}", items::register);
    routes.post(
        "/api/items/{item}/changes",
        request -> changes.change(request, () -> List.of(items.registered(request))));
    routes.get("/api/items/{item}/lots", items::lots);
    routes.get("/api/items/{item}/plans", items::plans);
    routes.get("/api/items/{item}/activity", items::activity);
    routes.get("/api/items/{item}/why", items::why);
    routes.delete("/api/items/{item}", items::remove);
    routes.get("/api/items/{item}/plan", request -> Bodies.answer(request, items.plan(request)));
    routes.get("/api/items/{item}/ledger", items::ledger);
    routes.get("/api/items/{item}/files/{file}", request -> download(request, items.plan(request)));
    routes.get("/api/lines", lines::list);
    routes.get("/api/lines/{line}", lines::problem);
    routes.put("/api/lines/{line}", lines::register);
    routes.post("/api/lines/{line}/changes", lines::change);
    routes.post("/api/lines/{line}/rename", lines::rename);
    routes.get("/api/lines/{line}/calendar", lines::calendar);
    routes.post("/api/moves", lines::move);
    routes.post("/api/closed-days", lines::readClosedDays);
    routes.delete("/api/lines/{line}", lines::remove);
    routes.get("/api/lines/{line}/plan", request -> Bodies.answer(request, lines.plan(request)));
    routes.get("/api/lines/{line}/files/{file}", request -> download(request, lines.plan(request)));
    routes.get("/api/lots", lots::list);
    routes.get("/api/lots.xlsx", request -> lots.download(request, Reports.PRODUCTION_XLSX));
    routes.get("/api/lots.csv", request -> lots.download(request, Reports.PRODUCTION_CSV));
    routes.post("/api/lots", lots::decide);
    routes.post("/api/lots/check", lots::check);
    routes.post("/api/counts", lots::count);
    routes.get("/api/open-lots", lots::listOpen);
    routes.post("/api/open-lots", lots::changeOpen);
    routes.get(
        "/api/released-lots.xlsx",
        request -> lots.downloadReleased(request, Reports.RELEASED_XLSX));
    routes.get(
        "/api/released-lots.csv", request -> lots.downloadReleased(request, Reports.RELEASED_CSV));
    routes.post("/api/stop-assuming", items::stopAssuming);
    routes.get("/api/review", request -> Bodies.answer(request, Reviewer.of(view)));
    routes.get(
        "/api/review.xlsx",
        request -> Bodies.attach(request, "", Reports.REVIEW, Reviewer.of(view)));
    routes.post("/api/histories", imports::take);
    routes.get("/api/imports", imports::list);
    routes.delete("/api/imports/{id}", imports::withdraw);
    routes.post("/api/movements", items::move);
    routes.get(
        "/api/failures", request -> Bodies.answer(request, "failures", view.failures().list()));
    routes.get("/api/me", request -> Bodies.answer(request, Visitor.of(request)));
    routes.get("/api/openapi.json", request -> asset(request, "openapi.json"));
    routes.get("/openapi.json", request -> asset(request, "openapi.json"));
    routes.get("/health", this::health);
    routes.get(
        "/metrics",
        request -> request.contentType(Monitor.METRICS_CONTENT_TYPE).result(monitor.scrape()));
    routes.get("/", request -> asset(request, "index.html"));
    routes.get("/assets/<path>", request -> asset(request, request.pathParam("path")));
  }

  /** An answer from half the topics would call a finished run unknown, or show an old plan. */
  private void requireReady() throws InterruptedException {
    if (!view.awaitReady(START_PATIENCE)) {
      throw new ServiceUnavailableResponse(
          "The dashboard is still reading the topics. Try again shortly.");
    }
  }

  private void health(Context request) {
    Monitor.HealthReply reply = monitor.healthReply();
    request.status(reply.httpStatus()).contentType("application/json").result(reply.json());
  }

  private static void download(Context request, Record reply) {
    JsonNode result = RecordJson.of(reply);
    List<ReportFile> files = Reports.ofPlan(result);
    if (files.isEmpty()) {
      throw new NotFoundResponse("The run has no plan to download yet.");
    }
    ReportFile file =
        files.stream()
            .filter(candidate -> candidate.name().equals(request.pathParam("file")))
            .findFirst()
            .orElseThrow(Routes::noSuchFile);
    Bodies.attach(
        request, result.path(result.has("item") ? "item" : "line").asText(), file, result);
  }

  private static void asset(Context request, String path) {
    byte[] content = Assets.find(path).orElseThrow(Routes::noSuchFile);
    request.contentType(MediaTypes.of(path)).result(content);
  }

  private static RuntimeException noSuchFile() {
    return new NotFoundResponse("There is no such file.");
  }
}
