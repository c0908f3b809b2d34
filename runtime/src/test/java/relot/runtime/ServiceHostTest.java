package relot.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import relot.model.InputException;
import relot.runtime.cluster.Cluster;
import relot.runtime.cluster.OperationalException;
import relot.schemas.ReleasedSchemas;

class ServiceHostTest {
  @TempDir Path data;
  private final Monitor monitor = new Monitor();

  @Test
  void copiesThatShareADataDirectoryStayApart() {
    Probe first = new Probe("a");
    Probe second = new Probe("a");
    try (ServiceHost unusedFirst = start("c", first);
        ServiceHost unusedSecond = start("c", second)) {
      assertThat(second.context.instance()).isNotEqualTo(first.context.instance());
      assertThat(second.context.stateDirectory()).isNotEqualTo(first.context.stateDirectory());
    }
  }

  @Test
  void aRestartedCopyInheritsItsIdAndState() {
    Probe before = new Probe("a");
    Probe after = new Probe("a");
    start("c", before).close();
    start("c", after).close();

    assertThat(after.context.instance()).isEqualTo(before.context.instance());
    assertThat(after.context.stateDirectory()).isEqualTo(before.context.stateDirectory());
  }

  @Test
  void stateFromOneClusterIsNotUsedWithAnother() {
    Probe before = new Probe("a");
    Probe after = new Probe("a");
    start("old", before).close();
    start("new", after).close();

    assertThat(after.context.stateDirectory()).isNotEqualTo(before.context.stateDirectory());
  }

  @Test
  void anEarlierFormatIsRaisedOnlyOnceServicesStartOnIt() throws IOException {
    Path marker = Files.writeString(data.resolve("relot-format"), "1\n");

    DataDirectory.open(data);
    assertThat(marker).hasContent("1");

    start("c", new Probe("a")).close();
    assertThat(marker).hasContent(String.valueOf(ReleasedSchemas.FORMAT));
  }

  @Test
  void aDataDirectoryInALaterFormatIsRefusedUntouched() throws IOException {
    Files.writeString(data.resolve("relot-format"), "99\n");

    assertThatThrownBy(() -> start("c", new Probe("a")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(data.toString(), "format '99'");
    assertThat(data.toFile().list()).containsExactly("relot-format");
  }

  @Test
  void aServiceThatCannotStartStopsTheOthers() {
    Probe sound = new Probe("a");
    Probe broken = new Probe("b");
    broken.refusal = new OperationalException("no port");

    assertThatThrownBy(() -> start("c", sound, broken)).isSameAs(broken.refusal);
    assertThat(sound.closed).isTrue();
  }

  @Test
  void theProcessIsAsHealthyAsItsWorstService() {
    Probe a = new Probe("a");
    Probe b = new Probe("b");
    try (ServiceHost unused = start("c", a, b)) {
      assertThat(monitor.healthReply().httpStatus()).isEqualTo(200);

      a.health = Health.waiting("joining");
      assertThat(monitor.healthReply().httpStatus()).isEqualTo(503);
      assertThat(monitor.healthReply().json())
          .contains("\"a\":{\"status\":\"waiting\",\"detail\":\"joining\"}");

      b.health = Health.failed("disk full");
      assertThat(monitor.health()).isEqualTo(Health.failed("b: disk full"));
    }
  }

  @Test
  void metersCarryTheirServicesName() {
    Probe a = new Probe("a");
    Probe b = new Probe("b");
    try (ServiceHost unused = start("c", a, b)) {
      a.context.metrics().counter("relot.things").increment(2);
      b.context.metrics().counter("relot.things").increment(3);

      assertThat(monitor.scrape())
          .contains("relot_things_total{service=\"a\"} 2", "relot_things_total{service=\"b\"} 3");
    }
  }

  private ServiceHost start(String clusterId, Service... services) {
    Settings settings = new Settings(new Cluster("127.0.0.1:1"), 1, data, HttpSettings.loopback(0));
    return ServiceHost.start(
        List.of(services), settings, new TopicSetup.Layout(clusterId, 1, List.of()), monitor);
  }

  private static final class Probe implements Service, Service.Running {
    private final String name;
    ServiceContext context;
    RuntimeException refusal;
    Health health = Health.UP;
    boolean closed;

    Probe(String name) {
      this.name = name;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public Running start(ServiceContext given) {
      if (refusal != null) {
        throw refusal;
      }
      context = given;
      return this;
    }

    @Override
    public Health health() {
      return health;
    }

    @Override
    public void close() {
      closed = true;
    }
  }
}
