package relot.app.erp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import relot.app.dashboard.Api;
import relot.app.host.Ports;
import relot.app.testing.TestCluster;
import relot.runtime.cluster.Cluster;

/** {@code examples/erp/run} on free ports, with Apicurio Registry beside it. */
final class Example implements AutoCloseable {
  static final Path FILES = Path.of("../examples/erp").toAbsolutePath();
  static final Path PARTS = Path.of("target/parts").toAbsolutePath();

  final Path folder;
  final Cluster cluster = new Cluster("127.0.0.1:" + Ports.free());
  final Api api = new Api(URI.create("http://127.0.0.1:" + Ports.free()));
  final URI registry = URI.create("http://127.0.0.1:%d/apis/ccompat/v6".formatted(Ports.free()));

  private final Map<String, String> environment = new HashMap<>();
  private final Deque<Process> started = new ArrayDeque<>();
  private Process registryProcess;

  Example(Path folder) throws IOException {
    // Under root, PostgreSQL runs as another user.
    this.folder =
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
    environment.put("PGHOST", "127.0.0.1");
    environment.put("PGPORT", "" + Ports.free());
    environment.put("PGUSER", "erp");
    environment.put("RELOT_PORT", "" + api.base().getPort());
    environment.put("RELOT_KAFKA_PORT", cluster.bootstrap().split(":", -1)[1]);
    environment.put("RELOT_BOOTSTRAP", cluster.bootstrap());
    environment.put("RELOT_SCHEMA_REGISTRY", registry.toString());
    environment.put("QUARKUS_HTTP_HOST", "127.0.0.1");
    environment.put("QUARKUS_HTTP_PORT", "" + registry.getPort());
    environment.put(
        "REGISTRY_DATASOURCE_URL",
        "jdbc:h2:file:%s;WRITE_DELAY=0".formatted(folder.resolve("registry")));
  }

  void start() throws IOException {
    startRegistry();
    Process run = spawn("run", List.of(FILES.resolve("run").toString(), folder.toString()));
    await()
        .atMost(Duration.ofMinutes(10))
        .until(() -> !run.isAlive() || log("run").contains("are joined"));
    assertThat(run.isAlive()).as(log("run")).isTrue();
    environment.put("PGPASSWORD", Files.readString(folder.resolve("password")));
  }

  void startRegistry() throws IOException {
    registryProcess =
        spawn(
            "registry",
            List.of(
                "java",
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-jar",
                PARTS.resolve("registry/registry-1-runner.jar").toString()));
    await()
        .atMost(TestCluster.PATIENCE)
        .ignoreExceptions()
        .until(() -> new Api(registry).get("/subjects").status() == 200);
  }

  void killRegistry() {
    registryProcess.destroyForcibly().onExit().join();
  }

  /** Sends SIGKILL to postgres, connect or relot, which the script then starts again. */
  void kill(String part) throws IOException {
    ProcessHandle process =
        ProcessHandle.of(Long.parseLong(Files.readString(folder.resolve(part + ".pid")).strip()))
            .orElseThrow();
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }

  /** Waits for a database that is starting. */
  String sql(String statements) throws Exception {
    await()
        .atMost(TestCluster.PATIENCE)
        .until(() -> builder(List.of("psql", "-c", "SELECT")).start().waitFor() == 0);
    return output(List.of("psql", "-qAt", "-v", "ON_ERROR_STOP=1", "-c", statements));
  }

  String output(List<String> command) throws Exception {
    Process process = builder(command).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  Process spawn(String name, List<String> command) throws IOException {
    started.push(builder(command).redirectOutput(folder.resolve(name + ".log").toFile()).start());
    return started.peek();
  }

  String log(String name) throws IOException {
    return new String(Files.readAllBytes(folder.resolve(name + ".log")), UTF_8);
  }

  @Override
  public void close() {
    for (Process process : started) {
      process.destroy();
      process.onExit().join();
    }
  }

  private ProcessBuilder builder(List<String> command) {
    var builder = new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().putAll(environment);
    return builder;
  }
}
