package relot.live.time;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relot.model.Hours;
import relot.model.line.Family;
import relot.model.line.SharedHours;

/**
 * What the released lots of a line's items take of it, changeovers included.
 *
 * @param byFamily the items' times, under the family that each is in, if any
 */
public record LineUse(Map<Optional<Family>, List<LineTime>> byFamily) {
  public static <T> LineUse of(
      Stream<T> items, Function<T, Optional<Family>> family, Function<T, LineTime> time) {
    return new LineUse(
        items.collect(
            Collectors.groupingBy(
                family, LinkedHashMap::new, Collectors.mapping(time, Collectors.toList()))));
  }

  public LineTime time() {
    var times = new ArrayList<LineTime>();
    byFamily.forEach(
        (family, items) -> {
          LineTime lots = LineTime.together(items);
          times.add(lots);
          family.ifPresent(own -> times.add(lots.changeovers(own.setupTime())));
        });
    return LineTime.together(times);
  }

  /**
   * What is left of each period's hours. A family that has a lot in one needs no further
   * changeover.
   */
  public List<SharedHours> leftOf(List<Hours> whole) {
    LineTime time = time();
    return IntStream.range(0, whole.size())
        .mapToObj(
            index -> new SharedHours(time.left(index, whole.get(index)), changedOverIn(index)))
        .toList();
  }

  public Set<String> changedOverIn(int period) {
    return byFamily.entrySet().stream()
        .filter(family -> family.getValue().stream().anyMatch(item -> item.takenIn(period) > 0))
        .flatMap(family -> family.getKey().stream())
        .map(Family::name)
        .collect(Collectors.toSet());
  }
}
