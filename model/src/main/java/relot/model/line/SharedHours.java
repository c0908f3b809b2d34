package relot.model.line;

import java.util.Set;
import relot.model.Hours;

/**
 * What a line has to share out in one period.
 *
 * @param changedOver the families whose changeover other lots have paid already
 */
public record SharedHours(Hours hours, Set<String> changedOver) {
  public SharedHours {
    changedOver = Set.copyOf(changedOver);
  }

  public static SharedHours of(Hours hours) {
    return new SharedHours(hours, Set.of());
  }
}
