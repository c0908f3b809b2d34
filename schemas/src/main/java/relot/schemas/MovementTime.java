package relot.schemas;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Objects;
import relot.model.InputException;
import relot.model.text.Words;

/**
 * An ISO date, or date and time.
 *
 * @param local whether it had no offset, so that {@code time}, read in UTC, is what a clock showed
 */
public record MovementTime(Instant time, boolean local, LocalDate day) {
  private static final DateTimeFormatter FORMAT =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .append(DateTimeFormatter.ISO_LOCAL_DATE)
          .optionalStart()
          .appendLiteral('T')
          .append(DateTimeFormatter.ISO_LOCAL_TIME)
          .appendPattern("[XXX][X]")
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  public static MovementTime parse(String name, String text) {
    try {
      TemporalAccessor read = FORMAT.parse(text.strip().replace(' ', 'T'));
      LocalDate day = LocalDate.from(read);
      Movements.requireYear(name, day);
      ZoneOffset offset = read.query(TemporalQueries.offset());
      return new MovementTime(
          day.atTime(
                  Objects.requireNonNullElse(
                      read.query(TemporalQueries.localTime()), LocalTime.MIDNIGHT))
              .toInstant(Objects.requireNonNullElse(offset, ZoneOffset.UTC)),
          offset == null,
          day);
    } catch (DateTimeException e) {
      throw new InputException(
          "%s is \"%s\". Give a date or a time such as 2026-03-02T08:26:00Z."
              .formatted(name, Words.shortened(text, 60)),
          e);
    }
  }
}
