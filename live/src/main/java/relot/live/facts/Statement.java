package relot.live.facts;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import relot.model.input.DaySpan;

/**
 * What one import says of one item.
 *
 * @param changedDays the lines of each day on which its export differs from its source's last word,
 *     withdrawn or not
 * @param asOf when its two lists were true
 */
@RecordBuilder
public record Statement(
    int importId,
    Instant madeAt,
    String source,
    boolean withdrawn,
    Optional<Export> export,
    Map<LocalDate, List<ExportLine>> changedDays,
    Optional<OnHand> stock,
    Optional<AsOf> asOf,
    Optional<List<OpenLot>> openLots,
    ListScope scope,
    Optional<List<OpenOrder>> openOrders,
    List<DaySpan> outOfStock)
    implements StatementBuilder.With {
  /** The source of a file that names none, and of a history that came as movements. */
  public static final String MAIN_SOURCE = "main";

  /** See {@link Fact#instantOf}. */
  public record AsOf(Instant time, boolean local) {
    public Instant in(ZoneId zone) {
      return Fact.instantOf(time, local, zone);
    }
  }

  public record OnHand(AsOf asOf, @Nullable Double serviceable, @Nullable Double returns) {}

  /**
   * An open production order, or purchase of cores.
   *
   * @param lot relot's id for it, if the ERP keeps that, or else ""
   * @param quantity still to come, of the {@code ordered}
   */
  public record OpenLot(
      String number,
      String lot,
      Fact.Kind kind,
      double quantity,
      double ordered,
      @Nullable LocalDate start,
      @Nullable LocalDate due) {}

  /**
   * What a list of open lots speaks for. An ERP may list its production orders and its purchases
   * apart, so a list closes only the kinds that it has a row of, for whichever item.
   */
  public enum ListScope {
    /** Also of a list with no rows. */
    PRODUCTION,
    PURCHASES,
    BOTH;

    public boolean covers(Fact.Kind order) {
      return this == BOTH || (this == PURCHASES) == (order == Fact.Kind.PURCHASE_ORDER);
    }
  }

  /** An open sales order. */
  public record OpenOrder(String number, double quantity, LocalDate due) {}

  /** One that says nothing yet. */
  public static Statement of(int importId, Instant madeAt, String source) {
    return new Statement(
        importId,
        madeAt,
        source,
        false,
        Optional.empty(),
        Map.of(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        ListScope.PRODUCTION,
        Optional.empty(),
        List.of());
  }

  /** When its lists were true. One with today's date and no time knows of all up to its import. */
  public Instant listedAt(ZoneId zone) {
    Instant stated = asOf.orElseThrow().in(zone);
    return stated.equals(LocalDate.ofInstant(madeAt, zone).atStartOfDay(zone).toInstant())
        ? madeAt
        : stated;
  }
}
