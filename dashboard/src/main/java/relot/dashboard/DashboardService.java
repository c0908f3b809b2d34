package relot.dashboard;

import java.util.List;
import relot.dashboard.http.WebServer;
import relot.desk.view.ClusterView;
import relot.runtime.Health;
import relot.runtime.Service;
import relot.runtime.ServiceContext;

/**
 * Serves the pages and the HTTP API. It reads the items and every topic of a run, and writes
 * requests, items, movements and cancellations. It stores nothing: each start replays the topics.
 */
public final class DashboardService implements Service {
  @Override
  public String name() {
    return "dashboard";
  }

  /** Every copy reads everything, so there is no group. */
  @Override
  public List<String> groups() {
    return List.of();
  }

  @Override
  public boolean servesHttp() {
    return true;
  }

  @Override
  public Running start(ServiceContext context) {
    var view = new ClusterView(context.cluster(), context.clock());
    WebServer server = WebServer.start(context, view);
    view.start();
    return new Running() {
      @Override
      public Health health() {
        return view.health();
      }

      @Override
      public void close() {
        server.close();
        view.close();
      }
    };
  }
}
