package relot.feeds;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import relot.live.facts.ExportLine;
import relot.live.facts.Fact.Kind;

/** An item's lines at 25 bytes each, where objects would take 80. */
@SuppressWarnings("EnumOrdinal") // The bytes never leave the process.
final class PackedLines {
  private static final int LINE_BYTES = 3 * Long.BYTES + 1;
  private static final int LOCAL = 16;
  private static final int IDENTIFIED = 32;
  private static final int TOTAL = 64;

  private ByteBuffer lines = ByteBuffer.allocate(4 * LINE_BYTES);

  void add(ExportLine line) {
    if (lines.remaining() < LINE_BYTES) {
      lines =
          ByteBuffer.allocate(lines.capacity() + lines.capacity() / 4 + LINE_BYTES)
              .put(lines.flip());
    }
    lines
        .put(
            (byte)
                (line.kind().ordinal()
                    | (line.local() ? LOCAL : 0)
                    | (line.identified() ? IDENTIFIED : 0)
                    | (line.total() ? TOTAL : 0)))
        .putLong(line.time().toEpochMilli())
        .putDouble(line.quantity())
        .putLong(line.reference());
  }

  List<ExportLine> toList() {
    var all = new ArrayList<ExportLine>(lines.position() / LINE_BYTES);
    Kind[] kinds = Kind.values();
    for (ByteBuffer rest = lines.duplicate().flip(); rest.hasRemaining(); ) {
      int flags = rest.get();
      all.add(
          new ExportLine(
              Instant.ofEpochMilli(rest.getLong()),
              (flags & LOCAL) != 0,
              kinds[flags % LOCAL],
              rest.getDouble(),
              rest.getLong(),
              (flags & IDENTIFIED) != 0,
              (flags & TOTAL) != 0));
    }
    return all;
  }
}
