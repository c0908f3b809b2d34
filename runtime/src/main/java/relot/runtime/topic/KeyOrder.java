package relot.runtime.topic;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Tells which record of a key is the newest. Added partitions move a key and leave its old records
 * behind, and between two partitions only the timestamps give the order.
 */
public final class KeyOrder {
  private final Map<String, Place> newest = new ConcurrentHashMap<>();

  /** Where and when a record was written. */
  public record Place(int partition, long millis) {
    /** Whether it was overtaken by one that has been read before it. */
    public boolean isOutdatedBy(Place known) {
      return partition != known.partition && millis < known.millis;
    }
  }

  /** Takes note of a message about a subject, and says whether it replaces those read before it. */
  public boolean admits(Message message, String subject) {
    var place = new Place(message.raw().partition(), message.raw().timestamp());
    return place.equals(
        newest.merge(
            message.topic() + "/" + subject,
            place,
            (known, next) -> next.isOutdatedBy(known) ? known : next));
  }
}
