package relot.runtime.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import relot.runtime.HttpSettings;
import relot.runtime.Settings;
import relot.runtime.TopicSetup;

class ClusterTest {
  private static final String NOWHERE = "127.0.0.1:1";

  @Test
  void anOperatorCanTuneClientsButNotWeakenTheGuarantees() {
    Cluster cluster =
        new Cluster(
            NOWHERE,
            "p.",
            Map.of(
                "linger.ms", "7",
                "acks", "0",
                "isolation.level", "read_uncommitted",
                "group.id", "theirs"),
            Optional.empty());

    assertThat(cluster.producerProperties())
        .containsEntry("linger.ms", "7")
        .containsEntry("acks", "all");
    assertThat(cluster.consumerProperties())
        .containsEntry("isolation.level", "read_committed")
        .doesNotContainKey("group.id");
  }

  @Test
  void settingsPrintNoSecret() {
    Settings settings =
        new Settings(
            new Cluster(
                NOWHERE,
                "p.",
                Map.of("ssl.key.password", "hunter2"),
                Optional.of(new SchemaRegistry("http://relot:hunter4@127.0.0.1:1", Map.of()))),
            1,
            Path.of("data"),
            new HttpSettings(
                "::1", 80, Optional.of("hunter3"), Optional.of("hunter5"), Optional.empty()));

    assertThat(settings.toString()).contains(NOWHERE, "[::1]:80").doesNotContain("hunter");
  }

  @Test
  void aRefusedLoginIsToldApartFromASilentBroker() {
    Cluster cluster = new Cluster(NOWHERE);
    Throwable refused =
        cluster.explain(new ExecutionException(new SaslAuthenticationException("no")));
    Throwable silent = cluster.explain(new ExecutionException(new TimeoutException("late")));

    assertThat(refused).hasMessageContainingAll(NOWHERE, "refused the login", "password");
    assertThat(silent).hasMessageContainingAll(NOWHERE, "Cannot reach", "relot up");
    assertThat(Cluster.isUnreachable(refused)).isFalse();
    assertThat(Cluster.isUnreachable(silent)).isTrue();
  }

  /** The client fails as it is made, so nothing is contacted. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "org.apache.kafka.common.security.plain.PlainLoginModule required username=u password=a hunter2;",
        "org.apache.kafka.common.security.plain.PlainLoginModule hunter2;",
        "org.apache.kafka.common.security.plain.PlainLoginModule required password=\"hunter2\""
      })
  void aMalformedLoginIsNotQuotedEvenInAStackTrace(String jaas) {
    Cluster cluster =
        new Cluster(
            NOWHERE,
            "p.",
            Map.of(
                "security.protocol", "SASL_PLAINTEXT",
                "sasl.mechanism", "PLAIN",
                "sasl.jaas.config", jaas),
            Optional.empty());

    Throwable error = catchThrowable(() -> TopicSetup.DEFAULTS.ensure(cluster));

    StringWriter trace = new StringWriter();
    error.printStackTrace(new PrintWriter(trace));
    assertThat(trace.toString()).contains("sasl.jaas.config is").doesNotContain("hunter2");
  }
}
