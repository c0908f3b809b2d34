package relot.schemas;

import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import relot.model.InputException;
import relot.model.text.Words;

/**
 * The days and kinds that a history of movements covers. It travels as a header, one for each
 * stretch of days, of the movement that has {@code history_end}, such as {@code
 * 2026-01-05/2026-06-30 demand return}.
 */
public record Covers(LocalDate first, LocalDate last, boolean sales, boolean returns) {
  public static final String HEADER = "relot-covers";

  private static final int MOST = 2_000;
  private static final Pattern VALUE =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)/(\\d{4}-\\d\\d-\\d\\d)( demand)?( return)?");

  /** Throws {@link InputException} for a header that says something else. */
  public static List<Covers> in(Headers headers) {
    return StreamSupport.stream(headers.headers(HEADER).spliterator(), false)
        .map(Header::value)
        .filter(Objects::nonNull)
        .limit(MOST)
        .map(value -> parse(new String(value, StandardCharsets.UTF_8)))
        .toList();
  }

  public static Headers toHeaders(List<Covers> stretches) {
    var headers = new RecordHeaders();
    for (Covers each : stretches) {
      String value =
          each.first
              + "/"
              + each.last
              + (each.sales ? " demand" : "")
              + (each.returns ? " return" : "");
      headers.add(HEADER, value.getBytes(StandardCharsets.UTF_8));
    }
    return headers;
  }

  private static Covers parse(String text) {
    Matcher parts = VALUE.matcher(text);
    try {
      if (parts.matches() && parts.group(1).compareTo(parts.group(2)) <= 0) {
        return new Covers(
            LocalDate.parse(parts.group(1)),
            LocalDate.parse(parts.group(2)),
            parts.group(3) != null,
            parts.group(4) != null);
      }
    } catch (DateTimeException noSuchDay) {
      // Refused below, in the same words.
    }
    throw new InputException(
        "the header %s is %s. Give the first and last day and the kinds, as in 2026-01-05/2026-06-30 demand return."
            .formatted(HEADER, Words.quoted(text)));
  }
}
