package relot.planning.rolling;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import relot.model.InputException;
import relot.model.ItemNames;
import relot.model.input.ProblemFile;
import relot.model.input.Template;
import relot.model.notes.Note;
import relot.model.text.Words;

/** Chooses among the items of an item master, and holds them against a history's. */
public final class ItemChoice {
  private static final int NAMES_SHOWN = 50;

  private ItemChoice() {}

  /** The items with these codes, or all if there are no codes. */
  public static List<ProblemFile> among(ProblemFile master, List<String> codes) {
    var byName = new LinkedHashMap<String, ProblemFile>();
    master.items().forEach(item -> byName.put(nameOf(item), item));
    return codes.isEmpty()
        ? master.items()
        : codes.stream()
            .distinct()
            .map(
                code ->
                    Optional.ofNullable(byName.get(ItemNames.cleaned(code)))
                        .orElseThrow(() -> lacks(code, List.copyOf(byName.keySet()))))
            .toList();
  }

  /** The line that these are planned on, if any. Throws unless they are all on the same. */
  public static Optional<String> lineOf(Collection<Template> items) {
    List<String> lines = items.stream().map(item -> item.line().orElse("none")).distinct().toList();
    if (items.stream().map(Template::line).distinct().count() > 1) {
      throw new InputException(
          "the items are on different lines: %s. Plan one at a time, with --line NAME. If the master's line column means something else, start its heading with #."
              .formatted(Words.firstOf(lines)));
    }
    return items.stream().findAny().flatMap(Template::line);
  }

  /** Whether an item needs its line even with no other on it, since it pays a changeover. */
  public static boolean needsItsLine(Template item) {
    return item.ownFamily().filter(family -> !family.isFree()).isPresent();
  }

  public static String nameOf(ProblemFile item) {
    return item.template().item().orElseThrow();
  }

  /** Says which items each has that the other lacks. */
  public static List<Note> differences(ProblemFile master, Collection<String> inHistory) {
    List<String> listed = master.items().stream().map(ItemChoice::nameOf).toList();
    List<String> unlisted =
        besides(inHistory, master.allItems().stream().map(ItemChoice::nameOf).toList());
    List<String> unsold = besides(listed, inHistory);
    var notes = new ArrayList<Note>();
    if (inHistory.contains("")) {
      return notes;
    }
    if (!unlisted.isEmpty()) {
      notes.add(
          Note.Kind.NOT_IN_MASTER.of(
              Words.count(unlisted.size(), "item"), Words.firstOf(unlisted, NAMES_SHOWN)));
    }
    if (!unsold.isEmpty()) {
      notes.add(
          Note.Kind.NOT_IN_HISTORY.of(
              Words.count(unsold.size(), "item"), Words.firstOf(unsold, NAMES_SHOWN)));
    }
    var byLook = new HashMap<String, String>();
    unlisted.forEach(name -> byLook.put(look(name), name));
    unsold.stream()
        .filter(name -> byLook.containsKey(look(name)))
        .limit(1)
        .forEach(
            name ->
                notes.add(
                    Note.Kind.SPELT_APART.of(
                        Words.quoted(name), Words.quoted(byLook.getOrDefault(look(name), "")))));
    return notes;
  }

  static InputException lacks(String code, List<String> items) {
    return new InputException(
        "--item is %s, which the problem file does not have. Give one of %s."
            .formatted(Words.quoted(code), Words.firstOf(items)));
  }

  private static List<String> besides(Collection<String> names, Collection<String> others) {
    Set<String> known = Set.copyOf(others);
    return names.stream().filter(name -> !known.contains(name)).toList();
  }

  /** Spreadsheets drop leading zeros, and people vary case and hyphens. */
  private static String look(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("^0+|[\\s_.-]", "");
  }
}
