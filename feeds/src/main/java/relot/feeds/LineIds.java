package relot.feeds;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.UUID;
import java.util.stream.LongStream;
import relot.exports.vocabulary.HistoryLine;
import relot.model.InputException;
import relot.schemas.Movements;

/**
 * Names the lines of a history by what they say, not by where they stand, so that feeding it again,
 * shuffled or with more lines replaces rather than adds. Identical lines are numbered.
 *
 * <p>Movements that were fed stay in users' clusters under these ids, so the recipe is fixed.
 */
public final class LineIds {
  private final long[] digests;
  private final int[] seen;

  /** Takes the {@link #digest} of every line: 12 bytes a line, where a map would take 60. */
  LineIds(LongStream digests) {
    this.digests = digests.toArray();
    Arrays.sort(this.digests);
    this.seen = new int[this.digests.length];
  }

  /** A later export may correct a period's total, or cancel some of a line, so neither is in it. */
  static long digest(HistoryLine line) {
    return hash(
        String.join(
            "\n",
            line.item(),
            Long.toString(line.time().toEpochMilli()),
            line.kind().name(),
            line.total() ? "" : Long.toString(Double.doubleToLongBits(line.stated())),
            line.reference()));
  }

  /** The id of this line, or of the next line like it. */
  String next(HistoryLine line) {
    long digest = digest(line);
    // The search lands on the same one of several equal digests every time.
    int at = Arrays.binarySearch(digests, digest);
    if (at < 0) {
      throw new InputException("the history changed while it was being sent. Feed it again.");
    }
    return groupOf(line.item()) + HexFormat.of().toHexDigits(digest) + "-" + ++seen[at];
  }

  /** A movement whose id starts so does not overtake the lines that were fed before it. */
  public static String groupOf(String item) {
    return HexFormat.of().toHexDigits((int) hash(item)) + Movements.ID_GROUP_END;
  }

  private static long hash(String text) {
    UUID md5 = UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8));
    return md5.getMostSignificantBits() ^ md5.getLeastSignificantBits();
  }
}
