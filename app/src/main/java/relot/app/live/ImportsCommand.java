package relot.app.live;

import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import relot.app.cli.ClusterOptions;
import relot.app.cli.Subcommand;
import relot.app.text.Table;
import relot.desk.imports.Withdrawal;
import relot.desk.view.ClusterView;
import relot.feeds.Changes;
import relot.model.InputException;
import relot.reports.json.RecordJson;
import relot.schemas.Topics;
import relot.schemas.avro.ImportRecord;

/** {@code relot imports}. */
@Command(
    name = "imports",
    description = "List the imports and the changes of terms, or withdraw one.",
    footer = {
      "%nWithout --bootstrap it uses the broker of 'relot up', at 127.0.0.1:9092.",
      "Example: relot imports --withdraw 7"
    })
public final class ImportsCommand extends Subcommand {
  @Option(
      names = "--withdraw",
      paramLabel = "ID",
      description = "Take this one back, as if it had never come.")
  private @Nullable Integer withdraw;

  @Option(names = "--json", description = "Print them as JSON.")
  private boolean json;

  @Mixin private ClusterOptions clusterOptions;

  @Override
  public Integer call() {
    List<ImportRecord> shown;
    try (var view = ClusterView.read(clusterOptions.connect(), Clock.systemUTC(), Topics.LEDGERS)) {
      shown =
          withdraw == null
              ? view.imports().newestFirst()
              : List.of(
                  new Withdrawal(view, ClusterOptions.user())
                      .of(withdraw)
                      .orElseThrow(
                          () ->
                              new InputException(
                                  "there is no import %s. 'relot imports' lists them."
                                      .formatted(withdraw))));
    }
    if (json) {
      out().println(RecordJson.of(Map.of("imports", shown)).toPrettyString());
      return 0;
    }
    var table = new Table("Id", "<Made", "<By", "<What", "<Source", "Items", "<Changes");
    shown.forEach(
        made ->
            table.row(
                made.getId(),
                made.getMadeAt().truncatedTo(ChronoUnit.SECONDS),
                Objects.requireNonNullElse(made.getBy(), ""),
                made.getName(),
                made.getSource(),
                made.getItems(),
                made.getWithdrawnAt() != null
                    ? "withdrawn"
                    : ImportText.of(
                        Optional.of(
                            new Changes(made.getAdded(), made.getChanged(), made.getRemoved())))));
    table.print(out());
    return 0;
  }
}
