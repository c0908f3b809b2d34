package relot.feeds;

import java.util.Map;

/** How many things an import adds, changes and removes. */
public record Changes(long added, long changed, long removed) {
  public static final Changes NONE = new Changes(0, 0, 0);

  public Changes plus(Changes other) {
    return new Changes(added + other.added, changed + other.changed, removed + other.removed);
  }

  /** Of things that have names. */
  public static <K, V> Changes between(Map<K, V> before, Map<K, V> after) {
    long kept = after.keySet().stream().filter(before::containsKey).count();
    long same =
        after.entrySet().stream()
            .filter(each -> each.getValue().equals(before.get(each.getKey())))
            .count();
    return new Changes(after.size() - kept, kept - same, before.size() - kept);
  }
}
