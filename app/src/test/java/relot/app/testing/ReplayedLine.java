package relot.app.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import relot.runtime.cluster.Cluster;
import relot.schemas.Topics;

/** A tight line with old sales, which live planning takes through its last weeks one at a time. */
public record ReplayedLine(String file, String sales, LocalDate lastWeek) {
  public static final String NAME = "hall";
  public static final List<String> ITEMS = List.of("valve", "<b>pump</b>", "seal");
  public static final int WARM_UP = 8;

  private static final LocalDate FIRST_MONDAY = LocalDate.parse("2024-01-01");

  public static ReplayedLine in(Path folder, int weeks) throws IOException {
    String yaml =
        """
        line: hall
        periods: 4
        timing: decide_first
        calendar: {period: week, start: %s}
        capacity: [24, 24, 12, 24]
        manufacturing: {unit_cost: 4, setup_cost: 10, setup_time: 1.5}
        remanufacturing: {unit_cost: 1, setup_cost: 3, unit_time: 0.5}
        holding_cost: {serviceable: 1, returns: 0.2}
        shortage: {backlog_cost: 12}
        opening_stock: {serviceable: 6}
        items:
          - {item: valve, manufacturing: {lead_time: 1, lot_multiple: 2}}
          - {item: <b>pump</b>, shortage: {lost_sale_cost: 30}}
          - {item: seal}
        """
            .formatted(FIRST_MONDAY.plusWeeks(WARM_UP));
    var random = new Random(3);
    var sales = new StringBuilder("week,item,demand,returns\n");
    for (int week = 0; week < WARM_UP + weeks; week++) {
      for (String item : ITEMS) {
        sales.append(
            "%s,%s,%d,%d\n"
                .formatted(
                    FIRST_MONDAY.plusWeeks(week),
                    item,
                    3 + random.nextInt(6),
                    item.equals("seal") ? random.nextInt(3) : 0));
      }
    }
    return new ReplayedLine(
        Files.writeString(folder.resolve("line.yaml"), yaml).toString(),
        Files.writeString(folder.resolve("sales.csv"), sales).toString(),
        FIRST_MONDAY.plusWeeks(WARM_UP + weeks));
  }

  /** Feeds the sales and registers the line, on a cluster whose replanner runs. */
  public void begin(Cluster cluster) {
    run("feed", sales, cluster);
    // A line waits only a second for its items to join, so none may still be filing its sales.
    try (var ledgers = new Follower<>(cluster, Topics.LEDGERS)) {
      ITEMS.forEach(item -> ledgers.until(item, ledger -> true));
    }
    run("item", file, cluster);
  }

  private static void run(String command, String path, Cluster cluster) {
    Result.of(
            command,
            path,
            "--json",
            "--bootstrap",
            cluster.bootstrap(),
            "--prefix",
            cluster.prefix())
        .json();
  }
}
