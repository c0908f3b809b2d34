package relot.app.host;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import relot.model.Amounts;
import relot.model.InputException;
import relot.runtime.HttpSettings;
import relot.runtime.Service;
import relot.runtime.TopicSetup;

/** The options of a process that runs services. */
final class ServiceOptions {
  private static final int DASHBOARD_PORT = 8080;
  private static final int MOST_THREADS = 1024;

  @Option(
      names = "--threads",
      paramLabel = "N",
      defaultValue = "${env:RELOT_THREADS}",
      description = "Threads to solve on. Default: one for each core. [RELOT_THREADS]")
  private @Nullable Integer threads;

  @Option(
      names = "--port",
      paramLabel = "N",
      defaultValue = "${env:RELOT_PORT}",
      description =
          "The HTTP port, for /health, /metrics and the dashboard. Default: 8080 for the dashboard if that is free, otherwise any free port. [RELOT_PORT]")
  private @Nullable Integer port;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      defaultValue = "${env:RELOT_HOST:-" + Ports.LOOPBACK + "}",
      description =
          "The address that HTTP listens on. The dashboard needs a token on any but loopback. Default: 127.0.0.1. [RELOT_HOST]")
  private String host = Ports.LOOPBACK;

  @Option(
      names = "--token",
      paramLabel = "SECRET",
      description =
          "What the dashboard's users must present. Prefer the variable, which other users of the machine cannot see. [RELOT_TOKEN]")
  private @Nullable String token;

  @Option(
      names = "--read-token",
      paramLabel = "SECRET",
      description =
          "A second token, which can read everything and change nothing. [RELOT_READ_TOKEN]")
  private @Nullable String readToken;

  @Option(
      names = "--user-header",
      paramLabel = "NAME",
      defaultValue = "${env:RELOT_USER_HEADER}",
      description =
          "The header in which a trusted proxy names the user, such as X-Forwarded-User. [RELOT_USER_HEADER]")
  private @Nullable String userHeader;

  @Mixin private TopicOptions topics;

  int threads() {
    return count(threads, "--threads", MOST_THREADS)
        .orElse(Runtime.getRuntime().availableProcessors());
  }

  TopicSetup topicSetup() {
    return topics.setup();
  }

  /** Settles the port, and refuses a dashboard that would be open to the network. */
  HttpSettings http(List<Service> services) {
    boolean dashboard = services.stream().anyMatch(Service::servesHttp);
    Optional<String> secret = secret(token, "RELOT_TOKEN");
    Optional<String> readSecret = secret(readToken, "RELOT_READ_TOKEN");
    if (dashboard && readSecret.isPresent() && (secret.isEmpty() || secret.equals(readSecret))) {
      throw new InputException(
          "a read-only token keeps nobody from changing things unless that takes another token. Set RELOT_TOKEN to a different text.");
    }
    if (!address().isLoopbackAddress() && dashboard && secret.isEmpty()) {
      throw new InputException(
          "--host %s would open the dashboard to other machines, so it needs a token. Set RELOT_TOKEN to a long random text."
              .formatted(host));
    }
    int chosen = port == null ? 0 : Ports.checked(port, "--port");
    if (chosen == 0) {
      boolean usual = port == null && dashboard && Ports.isFree(host, DASHBOARD_PORT);
      chosen = usual ? DASHBOARD_PORT : Ports.free();
    }
    Ports.requireFree(host, chosen, "--port");
    return new HttpSettings(
        host,
        chosen,
        secret,
        readSecret,
        Optional.ofNullable(userHeader).map(String::strip).filter(name -> !name.isEmpty()));
  }

  /** Read here, not as picocli's default, whose messages would quote it. */
  private static Optional<String> secret(@Nullable String given, String variable) {
    return Optional.ofNullable(given == null ? System.getenv(variable) : given)
        .filter(text -> !text.isBlank());
  }

  private InetAddress address() {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw new InputException(
          "--host '%s' is not an address. Give one of this machine's, or 0.0.0.0 for all."
              .formatted(host),
          e);
    }
  }

  static OptionalInt count(@Nullable Integer value, String option, int most) {
    return value == null
        ? OptionalInt.empty()
        : OptionalInt.of(Amounts.requireWithin(option, value, 1, most));
  }
}
