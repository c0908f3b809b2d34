package relot.dashboard.http;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.util.JavalinException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.eclipse.jetty.http.UriCompliance;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import relot.dashboard.view.ClusterView;
import relot.model.InputException;
import relot.runtime.HttpSettings;
import relot.runtime.OperationalException;
import relot.runtime.ServiceContext;
import relot.runtime.run.RunClient;
import relot.runtime.topic.TopicWriter;

/** The dashboard's HTTP server. Every error is answered as {@code {"error": message}}. */
public final class WebServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);

  /** An item's name may hold any of / \ % and dots. It is only ever a key, never a file's path. */
  private static final UriCompliance ANY_ITEM_NAME =
      UriCompliance.LEGACY.with("item names", UriCompliance.Violation.SUSPICIOUS_PATH_CHARACTERS);

  private final ServiceContext context;
  private final RunClient client;
  private final TopicWriter writer;
  private final Javalin server;

  private WebServer(ServiceContext context, ClusterView view) {
    this.context = context;
    this.client = new RunClient(context.cluster(), context.clock());
    this.writer = new TopicWriter(context.cluster());
    var routes =
        new Routes(
            view,
            new RunRoutes(view, client),
            new ItemRoutes(view, writer),
            new LineRoutes(view, writer),
            context.monitor());
    this.server = Javalin.create(config -> configure(config, routes));
  }

  public static WebServer start(ServiceContext context, ClusterView view) {
    HttpSettings http = context.settings().http();
    var web = new WebServer(context, view);
    try {
      web.server.start(http.host(), http.port());
      return web;
    } catch (JavalinException e) {
      web.close();
      throw new OperationalException(
          "The dashboard cannot listen on %s. Choose another --port or --host.".formatted(http), e);
    }
  }

  @Override
  public void close() {
    server.stop();
    client.close();
    writer.close();
  }

  private void configure(JavalinConfig config, Routes routes) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.prefer405over404 = true;
    config.jetty.modifyHttpConfiguration(http -> http.setUriCompliance(ANY_ITEM_NAME));
    config.requestLogger.http(
        (request, millis) ->
            context
                .metrics()
                .timer("relot.http.requests", "status", String.valueOf(request.statusCode()))
                .record((long) (millis * 1000), TimeUnit.MICROSECONDS));
    config.routes.before(new AccessGuard(context.settings().http())::check);
    routes.addTo(config.routes);
    answerErrors(config.routes);
  }

  private void answerErrors(RoutesConfig routes) {

    routes.exception(
        InputException.class, (e, request) -> refuse(request, HttpStatus.BAD_REQUEST, e));
    routes.exception(
        HttpResponseException.class,
        (e, request) -> refuse(request, HttpStatus.forStatus(e.getStatus()), e));
    for (var kind : List.of(KafkaException.class, OperationalException.class)) {
      routes.exception(
          kind,
          (e, request) ->
              refuse(request, HttpStatus.SERVICE_UNAVAILABLE, context.cluster().explain(e)));
    }
    routes.exception(
        Exception.class,
        (e, request) -> {
          LOG.error("A request failed", e);
          Bodies.answer(
              request.status(HttpStatus.INTERNAL_SERVER_ERROR),
              "error",
              "The request failed. The dashboard's log says why.");
        });
  }

  private static void refuse(Context request, HttpStatus status, Exception reason) {
    Bodies.answer(request.status(status), "error", reason.getMessage());
  }
}
