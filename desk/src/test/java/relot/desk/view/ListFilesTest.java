package relot.desk.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static relot.desk.view.Desk.MONDAY;
import static relot.desk.view.Desk.NOW;
import static relot.desk.view.Desk.lot;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import relot.reports.ReportFile;
import relot.reports.Reports;
import relot.reports.json.RecordJson;
import relot.schemas.PlanBasis;
import relot.schemas.avro.CostSplit;
import relot.schemas.avro.LedgerLineKind;
import relot.schemas.avro.LotSizes;
import relot.schemas.avro.LotStatus;
import relot.schemas.avro.LotUnderWay;
import relot.schemas.avro.Percentiles;
import relot.schemas.avro.PeriodBands;
import relot.schemas.avro.Plan;
import relot.schemas.avro.PolicyResult;

class ListFilesTest {
  private final Desk desk = new Desk();

  @Test
  void anItemWithNoLotAndACertainShortageIsListed() throws IOException {
    desk.register("calm", "capacity: 140", 0);
    desk.register("short", "capacity: 140", 0);
    var none = new Percentiles(0.0, 0.0, 0.0);
    var certainShortage =
        new PeriodBands(none, none, none, none, none, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0);
    var policy = new PolicyResult();
    policy.setName("grid");
    policy.setDecision(new LotSizes(0.0, 0.0, 0.0));
    policy.setSplit(new CostSplit());
    policy.setPeriods(List.of(certainShortage));
    Plan plan = desk.view.items().newestPlan("short").orElseThrow().record();
    plan.getLive().setVersion(NOW.toEpochMilli() + 1);
    plan.setPolicies(List.of(policy));
    desk.view.items().accept(plan, PlanBasis.NONE);

    assertThat(linesOf(Reports.PRODUCTION_CSV, desk.list().all()))
        .hasSize(2)
        .last()
        .asString()
        .contains("short,2026-03-02,0,0,", "running short is 100% this week");
    assertThat(columnOf(Reports.PRODUCTION_XLSX, desk.list().all(), "item"))
        .containsExactly("short");
  }

  @Test
  void theSheetForTheErpHasARowForEachLotOfThisWeekThatItLacks() throws IOException {
    LocalDate due = MONDAY.plusWeeks(1);
    LotUnderWay remade = lot("R", 12, LotStatus.RELEASED, due);
    remade.setKind(LedgerLineKind.REMANUFACTURING_ORDER);
    LotUnderWay known = lot("WO-1", 5, LotStatus.RELEASED, due);
    known.setInErp(true);
    LotUnderWay old = lot("old", 5, LotStatus.RELEASED, due);
    old.setStart(MONDAY.minusDays(1));
    desk.register("a", "line: press, capacity: 140", 0);
    desk.ledger("a", next -> next.setUnderWay(List.of(remade, known, old)));
    desk.ledger(
        "a",
        next ->
            next.setClosed(
                List.of(
                    lot("M", 40, LotStatus.PRESUMED, MONDAY),
                    lot("gone", 9, LotStatus.CANCELLED, due))));
    OpenLots lots = OpenLots.forErp(desk.view.items(), NOW);

    assertThat(linesOf(Reports.RELEASED_CSV, lots))
        .containsExactly(
            "\uFEFFid,item,line,operation,quantity,start,due",
            "R,a,press,remanufacture,12,2026-03-02,2026-03-09",
            "M,a,press,manufacture,40,2026-03-02,2026-03-02");
    assertThat(columnOf(Reports.RELEASED_XLSX, lots, "id")).containsExactly("R", "M");
  }

  @Test
  void theSheetForTheErpKeepsItsHeadingsWhenNothingIsReleased() {
    assertThat(linesOf(Reports.RELEASED_CSV, OpenLots.forErp(desk.view.items(), NOW)))
        .singleElement()
        .asString()
        .contains("id,item,", "operation,quantity,start,due");
  }

  private static List<String> linesOf(ReportFile file, Record list) {
    return new String(file.content().apply(RecordJson.of(list)), UTF_8).lines().toList();
  }

  private static List<String> columnOf(ReportFile file, Record list, String heading)
      throws IOException {
    try (var workbook =
        new ReadableWorkbook(new ByteArrayInputStream(file.content().apply(RecordJson.of(list))))) {
      List<Row> rows = workbook.getFirstSheet().read();
      int column = rows.get(0).stream().map(Cell::getText).toList().indexOf(heading);
      return rows.stream().skip(1).map(row -> row.getCellText(column)).toList();
    }
  }
}
