package relot.planning.rolling;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import relot.model.InputException;
import relot.model.input.ProblemFile;
import relot.model.input.Template;
import relot.model.text.Words;
import relot.planning.history.DailyTotals;

/** Which of some items replace which. */
public final class Successions {
  private final Map<String, Template> items = new HashMap<>();
  private final Map<String, String> successors = new HashMap<>();

  /** Throws if an item is replaced twice, or by itself in the end. */
  public Successions(List<Template> templates) {
    for (Template template : templates) {
      String item = template.item().orElse("");
      items.put(item, template);
      template
          .replaces()
          .ifPresent(
              old -> {
                String other = successors.put(old, item);
                if (other != null) {
                  throw replacedTwice(old, List.of(other, item));
                }
              });
    }
    successors.values().forEach(this::ancestorsOf);
  }

  public static Successions of(ProblemFile master) {
    return new Successions(master.allItems().stream().map(ProblemFile::template).toList());
  }

  public static InputException replacedTwice(String item, List<String> successors) {
    return new InputException(
        "%s is replaced by %s, which would each get all its demand. Keep replaces for one, and give the others a forecast."
            .formatted(item, Words.listed(successors)));
  }

  public static InputException circular(List<String> items) {
    return new InputException(
        "the replaces of %s go round in a circle. Remove it from the oldest."
            .formatted(Words.listed(items)));
  }

  /** The item that it replaces, the one that that replaced, and so on. */
  private List<String> ancestorsOf(String item) {
    var line = new ArrayList<String>();
    for (Optional<String> old = termsOf(item).flatMap(Template::replaces);
        old.isPresent();
        old = termsOf(old.get()).flatMap(Template::replaces)) {
      if (line.contains(old.get())) {
        throw circular(line);
      }
      line.add(old.get());
    }
    return line;
  }

  public Lineage lineageOf(String item, History history) {
    List<String> ancestors = ancestorsOf(item);
    return new Lineage(
        ancestors.stream()
            .findFirst()
            .map(
                old ->
                    new Lineage.Predecessor(
                        old,
                        termsOf(old).flatMap(Template::ends),
                        ancestors.stream()
                            .filter(history::has)
                            .map(history::daysOf)
                            .reduce(new DailyTotals(), DailyTotals::plus),
                        history.covered(),
                        ancestors.stream()
                            .flatMap(each -> history.outOfStock(each).stream())
                            .toList(),
                        ancestors.stream()
                            .flatMap(each -> termsOf(each).stream())
                            .mapToDouble(terms -> terms.openingStock().returns())
                            .sum())),
        Optional.ofNullable(successors.get(item)));
  }

  private Optional<Template> termsOf(String item) {
    return Optional.ofNullable(items.get(item));
  }
}
