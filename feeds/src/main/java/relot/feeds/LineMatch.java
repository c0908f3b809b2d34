package relot.feeds;

import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relot.live.facts.ExportLine;
import relot.live.facts.Fact.Kind;
import relot.planning.history.Quantities;

/**
 * An item's earlier lines held against an export's.
 *
 * @param same the earlier lines that it has too
 * @param regrouped those whose day it splits otherwise, to the same sum
 * @param corrected those whose invoice it has, with another quantity
 */
record LineMatch(long same, long regrouped, long corrected, Changes changes) {
  static final LineMatch NONE = new LineMatch(0, 0, 0, Changes.NONE);

  private record Day(LocalDate day, Kind kind) {}

  static LineMatch of(List<ExportLine> before, List<ExportLine> after) {
    Map<Day, List<ExportLine>> earlier = byDay(before);
    Map<Day, List<ExportLine>> later = byDay(after);
    return Stream.concat(earlier.keySet().stream(), later.keySet().stream())
        .distinct()
        .map(
            day ->
                ofDay(
                    earlier.getOrDefault(day, new ArrayList<>()),
                    later.getOrDefault(day, new ArrayList<>())))
        .reduce(NONE, LineMatch::plus);
  }

  LineMatch plus(LineMatch other) {
    return new LineMatch(
        same + other.same,
        regrouped + other.regrouped,
        corrected + other.corrected,
        changes.plus(other.changes));
  }

  long agreeing() {
    return same + regrouped;
  }

  long differing() {
    return changes.changed() + changes.removed();
  }

  /** Invoice numbers tell lines apart only if both exports have them. */
  private static LineMatch ofDay(List<ExportLine> before, List<ExportLine> after) {
    boolean numbered =
        Stream.of(before, after)
                .allMatch(lines -> lines.stream().anyMatch(line -> line.reference() != 0))
            && before.get(0).identified() == after.get(0).identified();
    long same =
        takePairs(
            before,
            after,
            line -> List.of(line.time(), line.quantity(), numbered ? line.reference() : 0));
    if (!numbered && sum(before) == sum(after)) {
      return new LineMatch(same, before.size(), 0, Changes.NONE);
    }
    long corrected = numbered ? takePairs(before, after, ExportLine::reference) : 0;
    long unlike = numbered ? 0 : Math.min(before.size(), after.size());
    return new LineMatch(
        same,
        0,
        corrected,
        new Changes(after.size() - unlike, corrected + unlike, before.size() - unlike));
  }

  /** Takes the lines out of both that have a partner with the same key, and counts the pairs. */
  private static long takePairs(
      List<ExportLine> before, List<ExportLine> after, Function<ExportLine, Object> key) {
    var waiting = new HashMap<Object, Deque<ExportLine>>();
    before.forEach(
        line -> waiting.computeIfAbsent(key.apply(line), any -> new ArrayDeque<>()).add(line));
    long size = after.size();
    after.removeIf(
        line -> waiting.getOrDefault(key.apply(line), new ArrayDeque<>(0)).poll() != null);
    before.clear();
    waiting.values().forEach(before::addAll);
    return size - after.size();
  }

  /** A line of nothing changes nothing. */
  private static Map<Day, List<ExportLine>> byDay(List<ExportLine> lines) {
    return lines.stream()
        .filter(line -> line.quantity() != 0)
        .collect(
            Collectors.groupingBy(
                line -> new Day(line.filedOn(), line.kind()),
                Collectors.toCollection(ArrayList::new)));
  }

  private static double sum(List<ExportLine> lines) {
    return Quantities.tidy(lines.stream().mapToDouble(ExportLine::quantity).sum());
  }
}
