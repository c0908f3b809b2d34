package relot.app.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CountDownLatch;
import relot.runtime.HttpSettings;
import relot.runtime.Monitor;
import relot.runtime.Service;
import relot.runtime.ServiceContext;
import relot.runtime.ServiceHost;
import relot.runtime.Settings;
import relot.runtime.TopicSetup;
import relot.runtime.cluster.Cluster;

/** A clock that runs whole days ahead. A file says how many, so that several processes share it. */
public record MovedClock(Path file) implements InstantSource {
  /** Runs what {@link #startApart} names, until it is killed. */
  public static void main(String[] args) throws InterruptedException {
    new MovedClock(Path.of(args[1]))
        .start(
            new Cluster(args[2]), Integer.parseInt(args[3]), List.of(args).subList(4, args.length));
    new CountDownLatch(1).await();
  }

  public void setAhead(long days) throws IOException {
    Path next = Files.writeString(file.resolveSibling("next-clock"), Long.toString(days));
    Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public Instant instant() {
    try {
      return Instant.now().plus(Duration.ofDays(Long.parseLong(Files.readString(file))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Starts services on this clock, in this process. */
  public ServiceHost start(Cluster cluster, int port, List<String> services) {
    Clock clock = withZone(ZoneOffset.UTC);
    return ServiceHost.start(
        ServiceHost.named(services).stream()
            .<Service>map(service -> new Timed(service, clock))
            .toList(),
        new Settings(cluster, 2, file.resolveSibling("data-" + port), HttpSettings.loopback(port)),
        new TopicSetup(OptionalInt.of(2), OptionalInt.empty()).ensure(cluster),
        new Monitor());
  }

  /** The same in a JVM of their own. */
  public RelotProcess startApart(Cluster cluster, int port, String first, String second) {
    return RelotProcess.startMain(
        MovedClock.class,
        List.of(),
        file.resolveSibling("logs"),
        "services",
        file.toString(),
        cluster.bootstrap(),
        Integer.toString(port),
        first,
        second);
  }

  private record Timed(Service service, Clock clock) implements Service {
    @Override
    public String name() {
      return service.name();
    }

    @Override
    public Running start(ServiceContext given) {
      return service.start(
          new ServiceContext(
              given.name(),
              given.settings(),
              given.instance(),
              given.stateDirectory(),
              given.replication(),
              given.metrics(),
              given.monitor(),
              clock));
    }
  }
}
