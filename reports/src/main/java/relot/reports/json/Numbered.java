package relot.reports.json;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.stream.IntStream;

/** One period's figures, with its number from 1. */
public record Numbered<T>(int period, @JsonUnwrapped T figures) {
  static <T> List<Numbered<T>> each(List<T> periods) {
    return IntStream.range(0, periods.size())
        .mapToObj(index -> new Numbered<>(index + 1, periods.get(index)))
        .toList();
  }
}
