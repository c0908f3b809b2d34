package relot.planning.forecast;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import relot.model.input.PeriodCalendar;
import relot.model.text.Words;

/**
 * What a plant's items show together, and no one of them could.
 *
 * @param season what each week or month of the year multiplies demand by. Empty if they share none
 * @param launchOdds that an item whose first sale comes late is new, rather than slow
 * @param saleChance in how many of its periods an item sells at all, as a share
 */
public record PlantProfile(List<Double> season, double launchOdds, double saleChance) {
  public static final PlantProfile NONE = new PlantProfile(List.of(), 1, 1);

  /** The order in which items are heard. It is as good as random, and the same everywhere. */
  public static final Comparator<String> ORDER =
      Comparator.<String>comparingInt(item -> item.hashCode() * 0x9E3779B9)
          .thenComparing(Comparator.naturalOrder());

  private static final int FEWEST_ITEMS = 5;

  /** More would add time, and no accuracy. */
  private static final int MOST_ITEMS = 500;

  /**
   * Fits the periods before a cutoff.
   *
   * @param parts in {@link #ORDER}
   */
  public static PlantProfile of(Stream<PlantPart> parts, long cutoff, PeriodCalendar calendar) {
    List<PlantPart> heard =
        parts.filter(part -> !part.equals(PlantPart.NONE)).limit(MOST_ITEMS).toList();
    if (heard.size() < FEWEST_ITEMS) {
      return NONE;
    }
    List<double[]> series =
        heard.stream()
            .filter(part -> !part.demand().isEmpty())
            .map(part -> part.demand().stream().mapToDouble(Float::doubleValue).toArray())
            .toList();
    Season shared =
        series.size() < FEWEST_ITEMS ? Season.NONE : Season.ofPlant(series, cutoff, calendar);
    // Rounded, so that a small correction to one item's past replans no other.
    return new PlantProfile(
        shared.indices().stream()
            .filter(index -> !shared.equals(Season.NONE))
            .map(index -> Math.max(1, Math.rint(100 * index)) / 100)
            .toList(),
        Words.rounded(
            (1.0 + heard.stream().filter(part -> part.launch() > 0).count())
                / (1.0 + heard.stream().filter(part -> part.launch() < 0).count()),
            1),
        series.size() < FEWEST_ITEMS ? 1 : saleChanceIn(series));
  }

  private static double saleChanceIn(List<double[]> series) {
    return Words.rounded(
        series.stream()
            .flatMapToDouble(Arrays::stream)
            .filter(sold -> sold >= 0)
            .map(Math::signum)
            .average()
            .orElse(1),
        1);
  }

  /**
   * The cutoff of the profile that a period's plans use. It lies a step back, so that the profile
   * is settled before they need it.
   */
  public static long cutoffFor(long open, PeriodCalendar.Unit unit) {
    return (Math.floorDiv(open, stepOf(unit)) - 1) * stepOf(unit);
  }

  /** The periods from one cutoff to the next. */
  public static int stepOf(PeriodCalendar.Unit unit) {
    return switch (unit) {
      case DAY -> 28;
      case WEEK -> 4;
      case MONTH -> 1;
    };
  }
}
