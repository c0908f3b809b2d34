package relot.runtime;

import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import relot.model.InputException;

/** Runs one copy of each of some services in this process, and stops them together. */
public final class ServiceHost implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ServiceHost.class);

  private final List<Copy> copies = new CopyOnWriteArrayList<>();

  private record Copy(String name, Instance instance, Service.Running running) {}

  private ServiceHost() {}

  /** Every service on the class path. */
  public static List<Service> available() {
    return ServiceLoader.load(Service.class).stream()
        .map(ServiceLoader.Provider::get)
        .sorted(Comparator.comparing(Service::name))
        .toList();
  }

  public static List<Service> named(List<String> names) {
    List<Service> all = available();
    return names.stream().map(name -> named(name, all)).toList();
  }

  private static Service named(String name, List<Service> all) {
    List<String> names = all.stream().map(Service::name).toList();
    if (!names.contains(name)) {
      throw new InputException(
          "There is no service '%s'. Choose one of: %s.".formatted(name, String.join(", ", names)));
    }
    return all.get(names.indexOf(name));
  }

  /** Starts the services side by side. If one cannot start, none is left running. */
  public static ServiceHost start(
      List<Service> services, Settings settings, TopicSetup.Layout topics, Monitor monitor) {
    DataDirectory data = DataDirectory.open(settings.data());
    data.claim();
    ServiceHost host = new ServiceHost();
    try {
      sideBySide(services, service -> host.add(service, settings, data, topics, monitor));
    } catch (CompletionException e) {
      host.close();
      if (e.getCause() instanceof KafkaException kafka) {
        throw settings.cluster().explain(kafka);
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
    return host;
  }

  private void add(
      Service service,
      Settings settings,
      DataDirectory data,
      TopicSetup.Layout topics,
      Monitor monitor) {
    String name = service.name();
    Instance instance = Instance.claim(data.service(name));
    try {
      Service.Running running =
          service.start(
              new ServiceContext(
                  name,
                  settings,
                  instance.id(),
                  instance.stateDirectory(topics.clusterId()),
                  topics.replication(),
                  monitor.metricsFor(name),
                  monitor,
                  Clock.systemUTC()));
      copies.add(new Copy(name, instance, running));
      monitor.watch(name, running::health);
      LOG.info("Started {} as instance {}.", name, instance.id());
    } catch (RuntimeException e) {
      instance.close();
      throw e;
    }
  }

  @Override
  public void close() {
    sideBySide(copies, ServiceHost::stop);
    copies.clear();
  }

  private static void stop(Copy copy) {
    try (Instance unused = copy.instance()) {
      copy.running().close();
      LOG.info("Stopped {}.", copy.name());
    } catch (RuntimeException e) {
      LOG.warn("{} did not stop cleanly. Its unfinished work will be redone.", copy.name(), e);
    }
  }

  /** Starting and stopping are mostly waits for the broker, so each gets a thread. */
  private static <T> void sideBySide(List<T> all, Consumer<T> action) {
    CompletableFuture.allOf(
            all.stream()
                .map(
                    each ->
                        CompletableFuture.runAsync(
                            () -> action.accept(each),
                            task -> new Thread(task, "service-host").start()))
                .toArray(CompletableFuture<?>[]::new))
        .join();
  }
}
