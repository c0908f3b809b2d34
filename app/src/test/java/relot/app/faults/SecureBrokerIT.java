package relot.app.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import relot.app.host.EmbeddedBroker;
import relot.app.host.Ports;
import relot.app.testing.RelotProcess;
import relot.app.testing.Result;
import relot.app.testing.SelfSigned;

/** A broker whose only client listener demands SASL over TLS. */
class SecureBrokerIT {
  private static final String PASSWORD = "secret-login";
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"relot\" password=\"%s\"";

  @TempDir static Path directory;
  private static EmbeddedBroker broker;
  private static Path keys;
  private static String problem;

  @BeforeAll
  static void startBroker() throws Exception {
    problem = Files.writeString(directory.resolve("probe.yaml"), Run.SMALL_PROBLEM).toString();
    keys = SelfSigned.in(directory);
    int port = Ports.free();
    int controller = Ports.free();
    Map<String, String> config = new HashMap<>();
    config.put(
        "listeners",
        "SASL_SSL://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d".formatted(port, controller));
    config.put("listener.security.protocol.map", "SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT");
    config.put("controller.quorum.voters", "1@127.0.0.1:" + controller);
    config.put("inter.broker.listener.name", "SASL_SSL");
    config.put("sasl.enabled.mechanisms", "PLAIN");
    config.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
    config.put(
        "listener.name.sasl_ssl.plain.sasl.jaas.config",
        LOGIN.formatted(PASSWORD) + " user_relot=\"" + PASSWORD + "\";");
    for (String store : new String[] {"ssl.keystore", "ssl.truststore"}) {
      config.put(store + ".location", keys.toString());
      config.put(store + ".password", SelfSigned.PASSWORD);
    }
    broker = EmbeddedBroker.start(directory.resolve("broker"), port, config);
  }

  @AfterAll
  static void stopBroker() {
    if (broker != null) {
      broker.close();
    }
  }

  @Test
  void aRunCompletesAndNoSecretReachesEvenTheDebugLog() throws Exception {
    String config = clientConfig(PASSWORD, true);
    try (RelotProcess services =
        RelotProcess.start(
            directory,
            "up",
            "--kafka-config",
            config,
            "--port",
            "0",
            "--partitions",
            "1",
            "--debug")) {
      services.ready();

      Result plan = Result.of("plan", problem, "--json", "--kafka-config", config);

      assertThat(plan.json().at("/study/gap1/mean").asDouble()).isPositive();
      assertThat(services.terminate()).isZero();
      assertThat(services.output()).contains("SASL_SSL").doesNotContain("secret-");
      Faults.report("a run completed with SASL over TLS, and no secret was logged");
    }
  }

  @Test
  void aWrongPasswordStopsACommandAndAServiceWithAClearMessage() throws Exception {
    String config = clientConfig("secret-but-wrong", true);

    Result plan = Result.of("plan", problem, "--kafka-config", config);
    assertThat(plan.exit()).isEqualTo(1);
    assertThat(plan.err()).contains("refused the login", "password").doesNotContain("secret-");

    try (RelotProcess service =
        RelotProcess.start(directory, "service", "milp-fixer", "--kafka-config", config)) {
      assertThat(service.exitCode()).isEqualTo(1);
      assertThat(service.output()).contains("refused the login").doesNotContain("secret-", "\tat ");
    }
    Faults.report(
        "a wrong password: %s", plan.err().substring(plan.err().indexOf("Kafka at")).strip());
  }

  @Test
  void anUntrustedCertificateIsNamedAsTheCause() throws IOException {
    Result plan = Result.of("plan", problem, "--kafka-config", clientConfig(PASSWORD, false));

    assertThat(plan.exit()).isEqualTo(1);
    assertThat(plan.err()).contains("TLS handshake", "ssl.*");
  }

  private static String clientConfig(String password, boolean trusting) throws IOException {
    String text =
        """
        bootstrap.servers=%s
        security.protocol=SASL_SSL
        sasl.mechanism=PLAIN
        sasl.jaas.config=%s;
        """
            .formatted(broker.address(), LOGIN.formatted(password));
    if (trusting) {
      text +=
          "ssl.truststore.location=%s%nssl.truststore.password=%s%n"
              .formatted(keys, SelfSigned.PASSWORD);
    }
    return Files.writeString(Files.createTempFile(directory, "client", ".properties"), text)
        .toString();
  }
}
