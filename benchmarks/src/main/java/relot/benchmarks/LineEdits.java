package relot.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.StreamSupport;
import org.apache.kafka.common.utils.Utils;

/** How long a planner waits after a count or an acceptance on a busy live line of 200 items. */
final class LineEdits implements Benchmark {
  private static final int ITEMS = 200;
  private static final int WEEKS = 26;
  private static final int EDITS = 3;
  private static final int TIMES_FASTER = 5;
  private static final int TIMES_FEWER_BYTES = 10;

  private record Wait(double seconds, double bytes) {}

  private record Waits(List<Wait> counts, List<Wait> acceptances) {}

  @Override
  public void run(Setting setting, Consumer<Row> rows) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("relot-benchmark");
    try {
      Path line = write(folder);
      Waits ours = measure(setting, line);
      Waits released = measure(setting.withRelease(2), line);
      rows.accept(
          row(
              "Counting one item on a live line of 200, until its row has a lot again",
              ours.counts,
              released.counts));
      rows.accept(
          row(
              "Accepting one lot there, until the line is replanned",
              ours.acceptances,
              released.acceptances));
    } finally {
      Utils.delete(folder.toFile());
    }
  }

  private static Row row(String work, List<Wait> ours, List<Wait> released) {
    double faster = median(released, Wait::seconds) / median(ours, Wait::seconds);
    double fewer = median(released, Wait::bytes) / median(ours, Wait::bytes);
    return Row.against(
        work,
        "%s, %s faster; %.0f kB, %s fewer"
            .formatted(
                Row.time(median(ours, Wait::seconds)),
                Row.ratio(faster),
                median(ours, Wait::bytes) / 1e3,
                Row.ratio(fewer)),
        "%s; %.0f kB"
            .formatted(
                Row.ofRelease(median(released, Wait::seconds)),
                median(released, Wait::bytes) / 1e3),
        "5×, a tenth of the bytes",
        faster >= TIMES_FASTER && fewer >= TIMES_FEWER_BYTES);
  }

  private static double median(List<Wait> waits, ToDoubleFunction<Wait> figure) {
    return waits.stream().mapToDouble(figure).sorted().toArray()[waits.size() / 2];
  }

  private static Waits measure(Setting setting, Path line)
      throws IOException, InterruptedException {
    try (var deployment = new Deployment(setting)) {
      var planner = new Planner(deployment, deployment.startWith("", "up").http());
      OneOff.run(setting, "item", line, "--bootstrap=" + deployment.cluster().bootstrap());
      planner.awaitQuiet();
      var waits = new Waits(new ArrayList<>(), new ArrayList<>());
      for (int edit = 0; edit < EDITS; edit++) {
        JsonNode row =
            planner.firstRow(
                each ->
                    each.path("serviceable").asDouble() > 0
                        && each.path("status").asText().equals("recommended"));
        waits.counts.add(planner.edit("counts", row, "\"serviceable\": 0"));
      }
      for (int edit = 0; edit < EDITS; edit++) {
        JsonNode row =
            planner.firstRow(
                each ->
                    each.path("manufacture").asDouble() > 0
                        && each.path("status").asText().equals("recommended"));
        waits.acceptances.add(planner.edit("lots", row, "\"revision\": " + row.get("revision")));
      }
      return waits;
    }
  }

  /** Works through the dashboard's routes. */
  private record Planner(Deployment deployment, URI dashboard) {
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final int QUIET_MS = 3_000;

    Wait edit(String route, JsonNode row, String fields) throws IOException, InterruptedException {
      String item = row.get("item").asText();
      String run = get("items/" + item + "/plan").get("run").asText();
      long bytes = deployment.bytesInTopics();
      long start = System.nanoTime();
      send(
          request(route)
              .POST(
                  HttpRequest.BodyPublishers.ofString(
                      "{\"item\": \"%s\", %s}".formatted(item, fields))));
      while (get("items/" + item + "/plan").get("run").asText().equals(run)) {
        Thread.sleep(50);
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      awaitQuiet();
      return new Wait(seconds, (double) (deployment.bytesInTopics() - bytes));
    }

    JsonNode firstRow(Predicate<JsonNode> wanted) throws IOException, InterruptedException {
      return rows().stream().filter(wanted).findFirst().orElseThrow();
    }

    void awaitQuiet() throws IOException, InterruptedException {
      long before;
      do {
        before = deployment.bytesInTopics();
        Thread.sleep(QUIET_MS);
      } while (deployment.bytesInTopics() != before
          || rows().size() < ITEMS
          || rows().stream()
              .anyMatch(row -> row.path("replanning").asBoolean() || !row.has("manufacture")));
    }

    private List<JsonNode> rows() throws IOException, InterruptedException {
      return StreamSupport.stream(get("lots").get("items").spliterator(), false).toList();
    }

    private JsonNode get(String path) throws IOException, InterruptedException {
      return send(request(path));
    }

    private HttpRequest.Builder request(String path) {
      return HttpRequest.newBuilder(dashboard.resolve("/api/" + path));
    }

    private static JsonNode send(HttpRequest.Builder request)
        throws IOException, InterruptedException {
      HttpResponse<String> answer =
          HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
      if (answer.statusCode() != 200) {
        throw new IOException(answer.uri() + ": " + answer.body());
      }
      return new ObjectMapper().readTree(answer.body());
    }
  }

  /** Half a year of lumpy sales, with returns for every other item. They take 85% of the line. */
  private static Path write(Path folder) throws IOException {
    var random = new Random(1);
    var master = new StringBuilder("item,manufacturing.setup_cost,opening_stock.serviceable\n");
    var sales = new StringBuilder("date,item,demand,returns\n");
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    double hours = 0;
    for (int item = 0; item < ITEMS; item++) {
      double mean = 20 * Math.pow(25, random.nextDouble());
      hours += 0.02 * mean + 0.3;
      master.append(
          "P%d,%d,%.0f\n"
              .formatted(item, 100 + random.nextInt(400), mean * (1 + 4 * random.nextDouble())));
      for (LocalDate day = today.with(DayOfWeek.MONDAY).minusWeeks(WEEKS);
          day.isBefore(today);
          day = day.plusDays(1)) {
        sales.append(
            "%s,P%d,%d,%d\n"
                .formatted(
                    day,
                    item,
                    Math.round(mean / 7 * Math.exp(0.7 * random.nextGaussian() - 0.25)),
                    Math.round(item % 2 * mean / 28 * 2 * random.nextDouble())));
      }
    }
    Files.writeString(folder.resolve("items.csv"), master);
    Files.writeString(folder.resolve("sales.csv"), sales);
    return Files.writeString(
        folder.resolve("line.yaml"),
        String.format(
            Locale.ROOT,
            """
            line: assembly
            periods: 13
            timing: decide_first
            calendar: {period: week, working_days: 7}
            capacity: %.0f
            manufacturing: {unit_cost: 20, unit_time: 0.02, setup_time: 1}
            remanufacturing: {unit_cost: 8, setup_cost: 100, unit_time: 0.015, setup_time: 0.5}
            holding_cost: {serviceable: 0.2, returns: 0.05}
            shortage: {backlog_cost: 4}
            items: items.csv
            history: sales.csv
            """,
            hours / 0.85));
  }
}
