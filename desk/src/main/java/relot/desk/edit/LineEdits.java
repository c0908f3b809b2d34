package relot.desk.edit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import relot.desk.view.ClusterView;
import relot.desk.view.Registered;
import relot.model.InputException;
import relot.model.ItemNames;
import relot.model.Period;
import relot.model.input.AfterHorizon;
import relot.model.input.LineDefinition;
import relot.model.input.PeriodCalendar;
import relot.model.input.Template;
import relot.model.line.Family;
import relot.model.line.Line;
import relot.model.text.Words;
import relot.reports.json.ProblemJson;
import relot.schemas.Items;
import relot.schemas.avro.ImportKind;
import relot.schemas.avro.Item;

/**
 * Adds, renames and removes lines, and moves items between them. Each such edit can be withdrawn.
 */
public record LineEdits(ClusterView view, String by) {
  /** The keys that lay out an item's periods, and with them its costs, lists and facts. */
  private static final List<String> OF_PERIODS = List.of("period", "zone", "start");

  /** An item that the line no longer lists is no longer planned. */
  public void replace(String line, List<Item> items, Optional<String> seen, boolean onlyIfNew) {
    edit(
        "Set up the line " + line,
        edit -> {
          if (onlyIfNew) {
            requireFree(line);
          }
          List<Registered> members = view.lines().membersOf(line);
          if (!members.isEmpty()) {
            ItemEdits.requireUnchanged(members, items, seen);
          } else if (view.lines().find(line).isPresent()) {
            requireUnchanged(line, seen);
          }
          return NewTerms.of(items, namesOf(ItemEdits.besides(members, items)));
        });
  }

  /** Adds a line, or gives it other terms. Its items stay. */
  public void define(LineDefinition line, Optional<String> seen, boolean onlyIfNew) {
    edit(
        "Set up the line " + line.name(),
        edit -> {
          if (onlyIfNew) {
            requireFree(line.name());
          }
          requireUnchanged(line.name(), seen);
          return withMembers(line, view.lines().membersOf(line.name()));
        });
  }

  /** Lays a JSON merge patch over the terms of a line that has no items to change with it. */
  public void change(String line, JsonNode body, Optional<String> seen) {
    JsonNode patch = Fields.of("the change", body, "problem").json().path("problem");
    Fields.of("the change of a line with no items", patch, Line.SHARED_KEYS.toArray(String[]::new));
    edit(
        "Changed the line " + line,
        edit -> {
          requireUnchanged(line, seen);
          return withMembers(
              Problems.readLine(line, Problems.merged(ProblemJson.of(standing(line)), patch)),
              view.lines().membersOf(line));
        });
  }

  /** Its items are no longer planned. */
  public void remove(String line, Optional<String> seen) {
    edit(
        "Stopped planning the line " + line,
        edit -> {
          requireUnchanged(line, seen);
          return NewTerms.of(List.of(), namesOf(view.lines().membersOf(line)))
              .withLine(line, Optional.empty());
        });
  }

  /** Returns the new name. */
  public String rename(String line, JsonNode body) {
    Fields fields = Fields.of("the renaming", body, "name");
    String name =
        ItemNames.checked("line", fields.text("name").orElseThrow(() -> fields.missing("name")));
    edit("Renamed the line %s to %s".formatted(line, name), edit -> renamed(line, name));
    return name;
  }

  public NewTerms renamed(String line, String name) {
    LineDefinition old = standing(line);
    requireFree(name);
    return withMembers(old.withName(name), view.lines().membersOf(line))
        .withLine(line, Optional.empty());
  }

  /** With every item of their lines laid out as its line is, however that has changed meanwhile. */
  public NewTerms fitted(NewTerms terms) {
    var lines = new HashMap<>(terms.lines());
    var items = new TreeMap<String, Item>();
    lines
        .keySet()
        .forEach(
            line ->
                view.lines().membersOf(line).forEach(item -> items.put(item.name, item.record())));
    terms.dropped().forEach(items::remove);
    terms.items().forEach(item -> items.put(item.getItem(), item));
    items.replaceAll(
        (name, item) ->
            Optional.ofNullable(item.getLine())
                .flatMap(line -> lines.computeIfAbsent(line, view.lines()::find))
                .map(
                    line ->
                        Problems.read(
                            item, on(line, ProblemJson.of(line.over(Items.toModel(item))))))
                .orElse(item));
    return new NewTerms(List.copyOf(items.values()), terms.dropped(), terms.lines());
  }

  /**
   * Puts items on a line or takes them off, with all their own terms. Their families go with them.
   * Returns their names.
   */
  public List<String> move(JsonNode body) {
    Fields fields = Fields.of("the move", body, "items", "line", "family");
    if (!body.has("line")) {
      throw fields.missing("line");
    }
    if (!body.path("items").isArray() || body.get("items").isEmpty()) {
      throw fields.wrong("items", "a list of the items' names");
    }
    List<String> names = body.get("items").valueStream().map(JsonNode::asText).distinct().toList();
    Optional<String> line = fields.text("line");
    edit(
        "Moved %s %s"
            .formatted(
                Words.firstOf(names, 3),
                line.map(name -> "to the line " + name).orElse("off the line")),
        edit -> {
          List<Registered> items = names.stream().map(this::registered).toList();
          var problems = new Problems(view.lines());
          Optional<LineDefinition> target =
              line.map(name -> taking(standing(name), items, body.has("family")));
          List<Item> moved = new ArrayList<>();
          for (Registered item : items) {
            ObjectNode json = problems.of(item);
            if (body.has("family")) {
              json.put("family", fields.text("family").orElse(null));
            }
            moved.add(
                Problems.read(
                    item.record(),
                    target
                        .map(terms -> on(terms, json))
                        .orElseGet(() -> offItsLine(item, json, edit.now))));
          }
          new ItemEdits(view, by).requireWithinLimits(moved);
          return NewTerms.of(moved, List.of());
        });
    return names;
  }

  /** It keeps the line's hours on their dates. Lists begin anew unless it has some of its own. */
  private ObjectNode offItsLine(Registered item, ObjectNode json, Instant now) {
    Optional<LineDefinition> dated =
        item.line.map(this::standing).filter(line -> line.listsFrom().isPresent());
    if (dated.isPresent()) {
      boolean hasLists =
          Items.toModel(item.record()).periods().stream().map(Period::repeated).distinct().count()
              > 1;
      long from =
          view.items()
              .newestLedger(item.name)
              .filter(ledger -> hasLists)
              .map(ledger -> ledger.outlook().getListsFrom())
              .map(item.calendar::indexOf)
              .orElse(item.calendar.indexOf(now));
      on(dated.get().withHours(view.lines().hoursOf(dated.get(), now).statedFrom(from)), json);
    }
    return json.remove(List.of("line", "families", "family"));
  }

  /** A line that has no items yet takes the periods of the first. */
  private LineDefinition taking(LineDefinition line, List<Registered> items, boolean getFamilies) {
    Template first = Items.toModel(items.get(0).record());
    PeriodCalendar own = first.calendar();
    boolean adapts =
        view.lines().membersOf(line.name()).isEmpty() && own.unit() == line.calendar().unit();
    LineDefinition laidOut =
        !adapts
            ? line
            : line.with()
                .calendar(
                    line.calendar()
                        .with()
                        .zone(own.zone())
                        .start(own.start().or(() -> line.calendar().start()))
                        .build())
                .periods(first.periods().size())
                .timing(first.timing())
                .stops(first.says(AfterHorizon.STOP))
                .build();
    var families = new TreeMap<String, Family>();
    items.stream()
        .filter(item -> !getFamilies)
        .forEach(item -> item.family.ifPresent(family -> families.put(family.name(), family)));
    line.families().forEach(family -> families.put(family.name(), family));
    JsonNode periods = ProblemJson.of(laidOut).path("calendar");
    for (Registered item : items) {
      JsonNode has = ProblemJson.of(Items.toModel(item.record())).path("calendar");
      for (String key : OF_PERIODS) {
        if (!has.path(key).equals(periods.path(key))) {
          throw new InputException(
              "%s has the %s '%s', but the line %s has '%s'. Moving it would change what its costs and dates mean. Choose a line with the same, or add one."
                  .formatted(
                      item.name,
                      key,
                      has.path(key).asText("none"),
                      Words.quoted(line.name()),
                      periods.path(key).asText("none")));
        }
      }
    }
    return laidOut.withFamilies(List.copyOf(families.values()));
  }

  private NewTerms withMembers(LineDefinition line, List<Registered> members) {
    var problems = new Problems(view.lines());
    List<Item> items =
        members.stream()
            .map(item -> Problems.read(item.record(), on(line, problems.of(item))))
            .toList();
    Line.requireWithinLimits(namesOf(members), line.periods());
    return NewTerms.of(items, List.of()).withLine(line.name(), Optional.of(line));
  }

  private static ObjectNode on(LineDefinition line, ObjectNode item) {
    return item.remove(Line.SHARED_KEYS).put("line", line.name()).setAll(ProblemJson.of(line));
  }

  private void edit(String name, Function<Edit, NewTerms> terms) {
    new Editor(view, by)
        .edit(
            edit ->
                new ItemEdits(view, by).record(edit, ImportKind.CHANGE, name, terms.apply(edit)));
  }

  private LineDefinition standing(String line) {
    return view.lines()
        .find(line)
        .orElseThrow(
            () ->
                new InputException(
                    "there is no line %s. Add it first.".formatted(Words.quoted(line))));
  }

  private Registered registered(String item) {
    return view.items()
        .find(item)
        .orElseThrow(
            () ->
                new InputException(
                    "there is no item %s. Give one that is registered."
                        .formatted(Words.quoted(item))));
  }

  private void requireFree(String name) {
    if (view.lines().find(name).isPresent()) {
      throw new StaleException(
          "Nothing was changed, since there is a line %s already. Give another name."
              .formatted(Words.quoted(name)));
    }
  }

  private void requireUnchanged(String line, Optional<String> seen) {
    Optional<String> revision =
        view.lines()
            .find(line)
            .map(terms -> Problems.revisionOf(terms, view.lines().membersOf(line)));
    if (seen.isPresent() && !seen.equals(revision)) {
      throw ItemEdits.changedMeanwhile();
    }
  }

  private static List<String> namesOf(List<Registered> items) {
    return items.stream().map(item -> item.name).toList();
  }
}
