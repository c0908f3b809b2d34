package relot.app.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import relot.app.host.Ports;
import relot.app.testing.RelotProcess;
import relot.runtime.ServiceHost;
import relot.runtime.cluster.Cluster;

/**
 * Kills, freezes and network faults in a seeded order. Services run in two copies, so that one
 * takes over from the other, which then wakes and believes that it still has the work.
 */
class MixedFaultsIT {
  private static final int FAULTS = Integer.getInteger("relot.faults.count", Faults.FULL ? 12 : 4);
  private static final String BROKER = "broker";

  /** A copy loses its partitions after 10 s. */
  private static final int LONGEST_OUTAGE_MS = Faults.FULL ? 20_000 : 13_000;

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path directory;

  private final Random random = new Random(Faults.SEED);
  private final Map<String, Proxy> proxies = new LinkedHashMap<>();

  @Test
  void noFaultChangesAFigureOrCountsAMovementTwice() throws Exception {
    try (Processes processes = new Processes(directory);
        Trial trial = new Trial(deploy(processes), processes)) {
      for (int fault = 0; fault < FAULTS; fault++) {
        strike(fault % 4, processes, trial);
      }
      trial.finish();
    } finally {
      proxies.values().forEach(proxy -> Utils.closeQuietly(proxy, "a proxy"));
    }
  }

  private void strike(int kind, Processes processes, Trial trial) {
    List<String> victims = new ArrayList<>(proxies.keySet());
    if (kind < 2) {
      victims.add(BROKER);
    }
    String victim = victims.get(random.nextInt(victims.size()));
    RelotProcess process = processes.get(victim);
    Proxy proxy = proxies.get(victim);
    long millis = random.nextInt(LONGEST_OUTAGE_MS);
    Runnable strike =
        switch (kind) {
          case 0 -> () -> processes.get(victim).kill();
          case 1 -> () -> process.signal("STOP");
          case 2 -> () -> proxy.become(Proxy.State.CUT);
          default -> () -> proxy.become(Proxy.State.STALLED);
        };
    Runnable mend =
        switch (kind) {
          case 0 -> () -> processes.restart(victim);
          case 1 -> () -> process.signal("CONT");
          default -> () -> proxy.become(Proxy.State.OPEN);
        };
    trial.survive(
        "for %4.1f s %s"
            .formatted(millis / 1e3, List.of("killed", "froze", "cut off", "stalled").get(kind)),
        victim,
        strike,
        () -> {
          LockSupport.parkNanos(Duration.ofMillis(millis).toNanos());
          mend.run();
        });
  }

  /** Clients go where the broker tells them to, so each copy gets a listener of its own. */
  private Cluster deploy(Processes processes) throws IOException {
    List<String> copies = Faults.FULL ? copiesOfEachService() : List.of("up 1", "up 2");
    Iterator<Integer> ports = Stream.generate(Ports::free).distinct().iterator();
    int direct = ports.next();
    int controller = ports.next();
    var listeners = new StringBuilder("PLAINTEXT://127.0.0.1:" + direct);
    var advertised = new StringBuilder(listeners);
    var protocols = new StringBuilder("PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT");
    for (String copy : copies) {
      int port = ports.next();
      var proxy = new Proxy(port);
      proxies.put(copy, proxy);
      listeners.append(",L%d://127.0.0.1:%d".formatted(port, port));
      advertised.append(",L%d://127.0.0.1:%d".formatted(port, proxy.port()));
      protocols.append(",L%d:PLAINTEXT".formatted(port));
    }
    Path config =
        Files.writeString(
            directory.resolve("broker.properties"),
            """
            listeners=%s,CONTROLLER://127.0.0.1:%d
            controller.quorum.voters=1@127.0.0.1:%d
            advertised.listeners=%s
            listener.security.protocol.map=%s
            """
                .formatted(listeners, controller, controller, advertised, protocols));
    processes.start(BROKER, "broker", "--kafka-port=" + direct, "--broker-config=" + config);
    processes.awaitReady();
    proxies.forEach(
        (copy, proxy) ->
            processes.start(
                copy,
                "%s --bootstrap=127.0.0.1:%d --port=0"
                    .formatted(copy.replaceFirst(" \\d$", ""), proxy.port())
                    .split(" ", -1)));
    return new Cluster("127.0.0.1:" + direct);
  }

  private static List<String> copiesOfEachService() {
    return ServiceHost.available().stream()
        .flatMap(
            service ->
                IntStream.rangeClosed(1, service.servesHttp() ? 1 : 2)
                    .mapToObj(copy -> "service " + service.name() + " " + copy))
        .toList();
  }
}
