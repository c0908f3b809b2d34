package relot.feeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.exports.lists.ErpList;
import relot.exports.lists.ListKind;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.Unpacker.Plain;
import relot.live.facts.Statement;
import relot.model.InputException;
import relot.model.input.DaySpan;

class ListFeedTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
  private static final String ORDERS = "Order,Item,Due,Open Qty";

  @TempDir Path folder;

  private Optional<DaySpan> sales = Optional.empty();

  @Test
  void anItemThatAListOfOrdersLacksHasNoneOpen() throws IOException {
    assertThat(stated(ListKind.OPEN_LOTS, ORDERS).openLots()).contains(List.of());
    Statement orders = stated(ListKind.OPEN_ORDERS, ORDERS + "~1,b,2026-01-05,4");

    assertThat(orders.openOrders()).contains(List.of());
    assertThat(orders.openLots()).isEmpty();
    assertThat(Statements.toModel(Statements.toRecords("a", orders))).containsExactly(orders);
  }

  @Test
  void anItemThatAStockFileLacksOrLeavesEmptyKeepsItsStock() throws IOException {
    assertThat(stated(ListKind.STOCK, "Item,On Hand~b,4").stock()).isEmpty();
    assertThat(stated(ListKind.STOCK, "Item,On Hand~a,~b,4").stock()).isEmpty();
  }

  @Test
  void theBinsOfTheLastDayAddUp() throws IOException {
    Statement stock =
        stated(
            ListKind.STOCK,
            "Date,Item,Bin,On Hand~2025-12-30,a,1,4~2025-12-30,a,2,3~2025-12-23,a,1,90");

    assertThat(stock.stock().map(Statement.OnHand::serviceable)).contains(7.0);
  }

  @ParameterizedTest
  @CsvSource({
    "2025-12-30, 2025-12-29, 2025-12-29T23:00:00Z",
    "2025-12-30, 2025-12-30, 2025-12-30T22:59:59.999Z",
    "2026-01-01, 2026-01-01, 2026-01-01T09:00:00Z",
    "2025-12-30 14:00, 2025-12-30, 2025-12-30T13:00:00Z"
  })
  void aBareDateIsTheDaysStartUnlessTheSalesEndOnIt(String dated, LocalDate lastSale, Instant time)
      throws IOException {
    sales = Optional.of(new DaySpan(lastSale.minusDays(6), lastSale));

    Statement stock = stated(ListKind.STOCK, "Date,Item,On Hand~" + dated + ",a,4");

    assertThat(stock.stock().map(onHand -> onHand.asOf().in(BERLIN))).contains(time);
  }

  @Test
  void aStockOfTomorrowOrAnOrderListedTwiceIsRefused() {
    assertThatThrownBy(() -> stated(ListKind.STOCK, "Date,Item,On Hand~2026-01-02,a,4"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("dated 2026-01-02, which lies ahead");
    assertThatThrownBy(
            () -> stated(ListKind.OPEN_LOTS, ORDERS + "~1,a,2026-01-05,4~1,a,2026-01-06,4"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("list.csv:3: the order '1' of a is on line 2 too");
  }

  private Statement stated(ListKind kind, String text) throws IOException {
    Path file = Files.writeString(folder.resolve("list.csv"), text.replace('~', '\n'));
    var list = ErpList.read(kind, new Plain(file, "list.csv"), SheetOptions.DETECT);
    return new ListFeed(List.of(list), Set.of(), Optional.empty(), sales, Book.NOW)
        .stating("a", Statement.of(1, Book.NOW, Statement.MAIN_SOURCE), BERLIN);
  }
}
