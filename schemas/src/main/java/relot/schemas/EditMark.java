package relot.schemas;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/**
 * Says that a record is one of several that an edit has for its item. They travel apart, so the
 * replanner counts them, and the item's ledger then gives the number of the edit. On an item's own
 * record, it says how many items its line then has.
 */
public record EditMark(long number, int records) {
  private static final String HEADER = "relot-edit";
  private static final Pattern VALUE = Pattern.compile("(\\d{1,18})/(\\d{1,9})");

  public static Optional<EditMark> in(Headers headers) {
    return Optional.ofNullable(headers.lastHeader(HEADER))
        .map(Header::value)
        .map(value -> VALUE.matcher(new String(value, StandardCharsets.UTF_8)))
        .filter(Matcher::matches)
        .map(
            parts ->
                new EditMark(Long.parseLong(parts.group(1)), Integer.parseInt(parts.group(2))));
  }

  public Headers addTo(Headers headers) {
    return headers.add(HEADER, (number + "/" + records).getBytes(StandardCharsets.UTF_8));
  }
}
