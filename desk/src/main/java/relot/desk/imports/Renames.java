package relot.desk.imports;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import relot.desk.view.ImportList;
import relot.model.input.LineDefinition;
import relot.schemas.Lines;
import relot.schemas.Topics;
import relot.schemas.avro.ImportRecord;
import relot.schemas.avro.Item;

/** Gives the lines of an earlier import the names that they have now. */
final class Renames {
  record Rename(Instant at, String from, String to) {}

  private final List<Rename> inOrder = new ArrayList<>();

  Renames(ImportList imports) {
    for (ImportRecord made : imports.newestFirst()) {
      Optional<Rename> rename = madeBy(made);
      rename.ifPresent(inOrder::add);
      rename
          .filter(any -> made.getWithdrawnAt() != null)
          .ifPresent(
              undone -> inOrder.add(new Rename(made.getWithdrawnAt(), undone.to, undone.from)));
    }
    inOrder.sort(Comparator.comparing(Rename::at));
  }

  /** No other edit both ends a line and begins one. */
  static Optional<Rename> madeBy(ImportRecord made) {
    return made.getLines().stream()
        .filter(ended -> ended.getAfter() == null)
        .flatMap(
            ended ->
                made.getLines().stream()
                    .filter(begun -> begun.getBefore() == null)
                    .map(begun -> new Rename(made.getMadeAt(), ended.getLine(), begun.getLine())))
        .findAny();
  }

  String nameNow(String line, ImportRecord then) {
    String name = line;
    for (Rename rename : inOrder) {
      name = rename.at.isAfter(then.getMadeAt()) && rename.from.equals(name) ? rename.to : name;
    }
    return name;
  }

  Optional<Item> itemIn(@Nullable ByteBuffer encoded, ImportRecord then) {
    Optional<Item> item =
        Optional.ofNullable(encoded)
            .map(bytes -> Topics.ITEMS.codec().decode(Utils.toArray(bytes)));
    item.filter(own -> own.getLine() != null)
        .ifPresent(own -> own.setLine(nameNow(own.getLine(), then)));
    return item;
  }

  Optional<LineDefinition> lineIn(@Nullable ByteBuffer encoded, ImportRecord then) {
    return Optional.ofNullable(encoded)
        .map(Lines::decode)
        .map(line -> line.withName(nameNow(line.name(), then)));
  }
}
