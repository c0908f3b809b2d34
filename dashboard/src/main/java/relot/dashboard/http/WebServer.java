package relot.dashboard.http;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.config.SizeUnit;
import io.javalin.util.JavalinException;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.http.UriCompliance;
import relot.desk.view.ClusterView;
import relot.desk.view.ProductionList;
import relot.runtime.HttpSettings;
import relot.runtime.ServiceContext;
import relot.runtime.cluster.OperationalException;
import relot.runtime.run.RunClient;
import relot.runtime.topic.TopicWriter;

/** The dashboard's HTTP server. */
public final class WebServer implements AutoCloseable {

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
    var changes = new ChangeRoutes(view, client);
    var list = new ProductionList(view.items(), view.lines(), context.clock());
    var routes =
        new Routes(
            view,
            new RunRoutes(view, client),
            new ItemRoutes(view, list, writer),
            new LineRoutes(view, changes),
            new LotRoutes(view, list),
            changes,
            new ImportRoutes(view),
            new MasterRoutes(view),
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
    config.jetty.multipartConfig.maxTotalRequestSize(Uploads.LIMIT, SizeUnit.BYTES);
    config.requestLogger.http(
        (request, millis) ->
            context
                .metrics()
                .timer("relot.http.requests", "status", String.valueOf(request.statusCode()))
                .record((long) (millis * 1000), TimeUnit.MICROSECONDS));
    config.routes.before(new AccessGuard(context.settings().http())::check);
    config.routes.after(Bodies::skipUnread);
    routes.addTo(config.routes);
    Refusals.addTo(config.routes, context.cluster());
  }
}
