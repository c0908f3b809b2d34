package relot.app.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.UUID;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import relot.app.host.Ports;
import relot.runtime.Health;
import relot.runtime.HttpSettings;
import relot.runtime.Monitor;
import relot.runtime.Service;
import relot.runtime.ServiceHost;
import relot.runtime.Settings;
import relot.runtime.TopicSetup;
import relot.runtime.cluster.Cluster;

/**
 * Gives each test its own topics on the shared broker, and stops the services that it starts.
 *
 * <pre>{@code @RegisterExtension final TestCluster kafka = new TestCluster();}</pre>
 */
public final class TestCluster implements BeforeEachCallback, AfterEachCallback {
  /** Long enough for anything on a loaded machine; only a failing test waits it out. */
  public static final Duration PATIENCE = Duration.ofMinutes(2);

  private final List<ServiceHost> hosts = new ArrayList<>();
  private Cluster cluster;
  private TopicSetup.Layout topics;
  private Path data;
  private HttpSettings http;
  private Monitor monitor;

  @Override
  public void beforeEach(ExtensionContext context) throws IOException {
    String prefix = "test-" + UUID.randomUUID().toString().substring(0, 8) + ".";
    cluster = new Cluster(SharedBroker.of(context).address()).withPrefix(prefix);
    topics = new TopicSetup(OptionalInt.of(2), OptionalInt.empty()).ensure(cluster);
    data = Files.createTempDirectory("relot-test-");
    http = HttpSettings.loopback(Ports.free());
  }

  public Cluster cluster() {
    return cluster;
  }

  /** Where the dashboard listens once started. */
  public URI http() {
    return URI.create("http://" + http);
  }

  /** The health and metrics of the services started last. */
  public Monitor monitor() {
    return monitor;
  }

  /** Starts one more copy of each service, on two threads, and waits until they are up. */
  public ServiceHost start(String... services) {
    return start(2, services);
  }

  public ServiceHost start(int threads, String... services) {
    return start(ServiceHost.named(List.of(services)), new Settings(cluster, threads, data, http));
  }

  /** Closing the host stops the services, and starting them again gives them their old state. */
  public ServiceHost start(List<Service> services, Settings settings) {
    Monitor own = new Monitor();
    ServiceHost host = ServiceHost.start(services, settings, topics, own);
    hosts.add(host);
    monitor = own;
    await()
        .atMost(PATIENCE)
        .failFast("a service failed", () -> own.health().status() == Health.Status.FAILED)
        .until(own::health, Health::isUp);
    return host;
  }

  /** What services are started with, for a test that needs to vary it. */
  public Settings settings() {
    return settings(cluster);
  }

  public Settings settings(Cluster seenAs) {
    return new Settings(seenAs, 2, data, http);
  }

  /** Runs a command in this process, with {@code --bootstrap} and {@code --prefix} added. */
  public Result relot(String... args) {
    return Result.of(withCluster(args));
  }

  public String[] withCluster(String... args) {
    List<String> all = new ArrayList<>(List.of(args));
    all.addAll(List.of("--bootstrap", cluster.bootstrap(), "--prefix", cluster.prefix()));
    return all.toArray(String[]::new);
  }

  @Override
  public void afterEach(ExtensionContext context) throws IOException {
    hosts.forEach(ServiceHost::close);
    hosts.clear();
    if (data != null) {
      Utils.delete(data.toFile());
    }
  }
}
