package relot.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import relot.model.InputException;
import relot.runtime.cluster.OperationalException;

/** Writes what {@code --out} asks for, from a command's JSON result. */
public final class Reports {
  private static final ReportFile JSON =
      new ReportFile("result.json", result -> (result.toPrettyString() + "\n").getBytes(UTF_8));

  public static final List<ReportFile> PLAN =
      List.of(
          new ReportFile("report.html", HtmlReport::ofPlan),
          new ReportFile("plan.xlsx", plan -> Spreadsheets.xlsx(PlanSheets.all(plan))),
          new ReportFile("plan.csv", plan -> Spreadsheets.csv(PlanSheets.periods(plan))),
          JSON);

  /** Every live item's decision, from the rows of the dashboard's list. */
  public static final ReportFile ITEM_LIST =
      new ReportFile("items.xlsx", rows -> Spreadsheets.xlsx(List.of(PlanSheets.items(rows))));

  /** The production list, from the dashboard's list of lots. */
  public static final ReportFile PRODUCTION_XLSX =
      new ReportFile(
          "production-list.xlsx", list -> Spreadsheets.xlsx(List.of(ProductionSheet.of(list))));

  public static final ReportFile PRODUCTION_CSV =
      new ReportFile("production-list.csv", list -> Spreadsheets.csv(ProductionSheet.of(list)));

  /** The lots for an ERP to load, from the dashboard's list of open lots. */
  public static final ReportFile RELEASED_XLSX =
      new ReportFile(
          "released-lots.xlsx", list -> Spreadsheets.xlsx(List.of(ProductionSheet.released(list))));

  public static final ReportFile RELEASED_CSV =
      new ReportFile("released-lots.csv", list -> Spreadsheets.csv(ProductionSheet.released(list)));

  public static final ReportFile REVIEW =
      new ReportFile("review.xlsx", review -> Spreadsheets.xlsx(ReviewSheets.all(review)));

  /** The plans of an item master. */
  public static final List<ReportFile> PLANS =
      List.of(
          new ReportFile("report.html", HtmlReport::ofPlans),
          new ReportFile("plan.xlsx", result -> Spreadsheets.xlsx(PlanSheets.ofEach(result))),
          new ReportFile("items.csv", result -> Spreadsheets.csv(PlanSheets.decisions(result))),
          new ReportFile("plan.csv", result -> Spreadsheets.csv(PlanSheets.periodsOfEach(result))),
          JSON);

  public static final List<ReportFile> LINE =
      List.of(
          new ReportFile("report.html", HtmlReport::ofLine),
          new ReportFile("plan.xlsx", plan -> Spreadsheets.xlsx(LineSheets.all(plan))),
          new ReportFile("items.csv", plan -> Spreadsheets.csv(LineSheets.decisions(plan))),
          new ReportFile("load.csv", plan -> Spreadsheets.csv(LineSheets.load(plan))),
          new ReportFile("plan.csv", plan -> Spreadsheets.csv(LineSheets.periods(plan))),
          JSON);

  public static final List<ReportFile> FORECAST =
      List.of(
          new ReportFile("report.html", HtmlReport::ofForecast),
          new ReportFile("forecast.xlsx", result -> Spreadsheets.xlsx(ForecastSheets.all(result))),
          new ReportFile("items.csv", result -> Spreadsheets.csv(ForecastSheets.items(result))),
          new ReportFile(
              "forecast.csv", result -> Spreadsheets.csv(ForecastSheets.periods(result))),
          JSON);

  public static final List<ReportFile> BACKTEST =
      List.of(
          new ReportFile("report.html", HtmlReport::ofBacktest),
          new ReportFile("backtest.xlsx", result -> Spreadsheets.xlsx(BacktestSheets.all(result))),
          new ReportFile("items.csv", result -> Spreadsheets.csv(BacktestSheets.items(result))),
          new ReportFile("periods.csv", result -> Spreadsheets.csv(BacktestSheets.periods(result))),
          JSON);

  private Reports() {}

  /** Those of an item's or a line's plan, or none while a run has yet to give one. */
  public static List<ReportFile> ofPlan(JsonNode result) {
    return result.has("decision") ? PLAN : result.has("items") ? LINE : List.of();
  }

  /** Makes the folder, so that a bad one is refused before the work and not after it. */
  public static void prepare(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (FileAlreadyExistsException e) {
      throw new InputException("--out %s is a file. Name a folder.".formatted(folder), e);
    } catch (IOException e) {
      throw new InputException(
          "--out %s cannot be made. Name a folder that you may write to.".formatted(folder), e);
    }
    if (!Files.isWritable(folder)) {
      throw new InputException(
          "--out %s is read-only. Name a folder that you may write to.".formatted(folder));
    }
  }

  /** Answers the files written, the HTML report first. */
  public static List<Path> write(Path folder, List<ReportFile> files, JsonNode result) {
    prepare(folder);
    return files.stream().map(file -> write(folder.resolve(file.name()), file, result)).toList();
  }

  public static Path write(Path path, ReportFile file, JsonNode result) {
    try {
      return Files.write(path, file.content().apply(result));
    } catch (IOException e) {
      throw new OperationalException(
          "Cannot write %s. Close it if it is open in a spreadsheet, and check its folder and the free space."
              .formatted(path),
          e);
    }
  }
}
