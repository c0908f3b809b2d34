package relot.desk.review;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import relot.live.review.Score;

/**
 * The reply of {@code GET /api/review}.
 *
 * @param groups the plant, and then each line followed by its families
 * @param furthestOff the items with the most stock-outs of late, and then the largest errors
 * @param withoutOutlook the items that have no current plan to look ahead by
 * @param nextClose the last day of the open period that ends first
 */
public record Review(
    List<Group> groups, List<Item> furthestOff, int withoutOutlook, Optional<LocalDate> nextClose) {
  /** How much of the plant a group is. */
  public enum Level {
    PLANT,
    LINE,
    FAMILY
  }

  /** Within its level, a null stands for the items that have no line, or no family. */
  public record Scope(Level level, @Nullable String line, @Nullable String family) {}

  /** Its months are oldest first, and {@code total} is of all the past ones. */
  public record Group(
      @JsonUnwrapped Scope scope, int items, Result total, List<Past> past, List<Ahead> ahead) {}

  /** The days that a month's figures are of, and whether they leave some of it out. */
  public record Month(YearMonth month, LocalDate first, LocalDate last, boolean partial) {}

  /**
   * A score with its shares, which are null where there is nothing to divide by.
   *
   * @param bias by how much the forecast lay above the sales
   */
  public record Result(
      @JsonUnwrapped Score score,
      @Nullable Double bias,
      @Nullable Double errorShare,
      @Nullable Double heldShare) {
    static Result of(Score score) {
      return new Result(
          score,
          share(score.forecast() - score.sales(), score.sales()),
          share(score.error(), score.sales()),
          share(score.held(), score.ranged()));
    }

    private static @Nullable Double share(double part, double whole) {
      return whole > 0 ? part / whole : null;
    }
  }

  public record Past(@JsonUnwrapped Month month, @JsonUnwrapped Result result) {}

  public record Item(String item, @JsonUnwrapped Result result) {}

  /** Nine futures in ten lie from {@code low} to {@code high}. */
  public record Range(double mean, double low, double high) {}

  /**
   * What the plans would start, beyond the units that are {@code released} to start then.
   *
   * @param items those whose plans reach the month
   * @param capacity the hours that those leave, or null if they are unlimited or shared with others
   */
  public record Ahead(
      @JsonUnwrapped Month month,
      int items,
      double released,
      @Nullable Double capacity,
      Range load,
      Range overtime,
      Range manufacture,
      Range remanufacture,
      Range buy,
      Range stock,
      Range cost) {}
}
