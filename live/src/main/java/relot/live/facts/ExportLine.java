package relot.live.facts;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.UUID;
import relot.live.facts.Fact.Kind;

/**
 * One line of an export.
 *
 * @param local whether {@code time}, read in UTC, is what the item's clock showed
 * @param reference a hash of its id or its invoice number, or 0
 * @param identified whether that is of an id
 * @param total whether it is a period's total
 */
public record ExportLine(
    Instant time,
    boolean local,
    Kind kind,
    double quantity,
    long reference,
    boolean identified,
    boolean total) {
  /** Never 0 for a text that is not empty. Stored lines hold it, so the recipe is fixed. */
  public static long hashOf(String text) {
    UUID md5 = UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8));
    return text.isEmpty() ? 0 : (md5.getMostSignificantBits() ^ md5.getLeastSignificantBits()) | 1;
  }

  /** The day that it is stored under, which no zone changes. */
  public LocalDate filedOn() {
    return LocalDate.ofInstant(time, ZoneOffset.UTC);
  }

  public LocalDate dayIn(ZoneId zone) {
    return LocalDate.ofInstant(time, local ? ZoneOffset.UTC : zone);
  }

  public boolean isTrade() {
    return kind == Kind.DEMAND || kind == Kind.RETURN;
  }
}
