package relot.desk.view;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.planning.history.TradingDays;
import relot.schemas.avro.ItemLedger;
import relot.schemas.avro.LedgerStatus;

/** Each name's newest ledger. */
final class Ledgers {
  private static final Pattern SPELLING = Pattern.compile("^0+|[^\\p{L}\\p{N}]");

  private final Map<String, NewestLedger> held = new HashMap<>();

  /**
   * By their plain spelling: the names that have movements but no item, and when that was last so.
   */
  private final Map<String, Map<String, Instant>> unregistered = new HashMap<>();

  synchronized void accept(ItemLedger ledger) {
    String name = ledger.getItem();
    Map<String, Instant> alike = unregistered.computeIfAbsent(plain(name), key -> new TreeMap<>());
    held.remove(name);
    alike.remove(name);
    if (ledger.getStatus() == LedgerStatus.REGISTERED) {
      held.put(name, new NewestLedger(ledger));
    } else if (ledger.getStatus() == LedgerStatus.UNREGISTERED) {
      alike.put(name, ledger.getMadeAt());
    }
    unregistered.remove(plain(name), Map.of());
  }

  synchronized Optional<NewestLedger> of(String item) {
    return Optional.ofNullable(held.get(item));
  }

  /** The replanner's doubts, and names that were probably meant for this item. */
  synchronized List<Note> warnings(String item, Instant now) {
    var warnings = new ArrayList<>(held.containsKey(item) ? held.get(item).warnings : List.of());
    recent(unregistered.getOrDefault(plain(item), Map.of()), now)
        .filter(name -> !name.equals(item))
        .forEach(name -> warnings.add(Note.Kind.SIMILAR_NAME.of(Words.quoted(name))));
    return warnings;
  }

  synchronized List<String> unregistered(Instant now) {
    return unregistered.values().stream().flatMap(alike -> recent(alike, now)).sorted().toList();
  }

  private static Stream<String> recent(Map<String, Instant> names, Instant now) {
    Instant oldest = now.minus(Duration.ofDays(TradingDays.RECENT_DAYS));
    return names.entrySet().stream()
        .filter(name -> name.getValue().isAfter(oldest))
        .map(Map.Entry::getKey);
  }

  private static String plain(String name) {
    return SPELLING.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }
}
