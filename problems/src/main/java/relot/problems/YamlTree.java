package relot.problems;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import relot.exports.sheets.SourceLine;
import relot.model.InputException;
import relot.model.text.Words;

/** Builds {@link Node}s from YAML or JSON text. Tags are ignored, so no object is ever made. */
public final class YamlTree {
  private static final int MAX_DEPTH = 16;

  /** Counted with aliases expanded, which is what stops an alias bomb. */
  private static final int MAX_VALUES = 1_000_000;

  private static final Set<String> NULLS = Set.of("null", "Null", "NULL", "~");

  private record Anchored(Node node, long values) {}

  private final String source;
  private final boolean merges;
  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private long values;

  private YamlTree(String source, String text, boolean merges) {
    // One buffer for the whole text: the scanner is quadratic in values that outgrow it.
    var settings =
        LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            .setBufferSize(text.length() + 2)
            .build();
    this.source = source;
    this.merges = merges;
    this.events = new Parse(settings).parseString(text).iterator();
  }

  public static Node parse(String source, String written) {
    return parse(source, withPlainSpaces(written), true);
  }

  /** For text whose keys are a user's cells, which may hold a no-break space or be "<<". */
  static Node parseExactly(String source, String text) {
    return parse(source, text, false);
  }

  private static Node parse(String source, String text, boolean merges) {
    try {
      return new YamlTree(source, text, merges).onlyDocument();
    } catch (MarkedYamlEngineException e) {
      throw syntaxError(source, e);
    } catch (ReaderException e) {
      long line = 1 + text.codePoints().limit(e.getPosition()).filter(c -> c == '\n').count();
      throw InputException.at(
          source,
          line,
          "character U+%04X cannot stand in YAML or JSON. Remove it, or save the file as plain text."
              .formatted(e.getCodePoint()));
    } catch (YamlEngineException e) {
      throw InputException.at(source, 1, "this is not YAML or JSON: " + e.getMessage());
    }
  }

  /** JSON may be laid out with tabs, and pasted text may bring no-break spaces and a code fence. */
  private static String withPlainSpaces(String text) {
    String spaced = text.replace('\u00A0', ' ').replaceAll("(?m)^```\\w*$", "");
    return spaced.stripLeading().startsWith("{")
        ? spaced.replace('\t', ' ')
        : spaced.replaceAll("(?<=\\S) *+\\t[ \\t]*+", " ");
  }

  private static InputException syntaxError(String source, MarkedYamlEngineException e) {
    int line = e.getProblemMark().map(Mark::getLine).orElse(0) + 1;
    if (e.getProblem().contains("TAB")) {
      return InputException.at(source, line, "YAML cannot be indented with tabs. Use spaces.");
    }
    int opened = e.getContextMark().map(Mark::getLine).orElse(line - 1) + 1;
    return InputException.at(
        source,
        line,
        "this is not valid YAML or JSON: %s. Check the brackets, quotes, colons and indentation%s."
            .formatted(e.getProblem(), opened < line ? " from line " + opened : ""));
  }

  private Node onlyDocument() {
    var documents = new ArrayList<Node>();
    while (events.hasNext()) {
      if (events.next().getEventId() == Event.ID.DocumentStart) {
        Node root = node(events.next(), 0);
        if (!(root instanceof Node.Scalar scalar && scalar.text().isEmpty())) {
          documents.add(root);
        }
      }
    }
    if (documents.isEmpty()) {
      throw InputException.at(
          source, 1, "the problem is empty. Start with, say, 'periods: 13' and 'demand: 100'.");
    }
    if (documents.size() > 1) {
      throw documents.get(1).place().error("a second document starts. Give one problem a file.");
    }
    return documents.get(0);
  }

  private Node node(Event event, int depth) {
    var place = new SourceLine(source, event.getStartMark().map(Mark::getLine).orElse(0) + 1L);
    if (depth > MAX_DEPTH) {
      throw place.error("values are nested over " + MAX_DEPTH + " deep. Check the brackets.");
    }
    if (event instanceof AliasEvent alias) {
      Anchored anchored = anchors.get(alias.getAlias().getValue());
      if (anchored == null) {
        throw place.error(
            "alias %s has no finished anchor before it. Define it first, or put the text in quotes."
                .formatted(Words.quoted("*" + alias.getAlias().getValue())));
      }
      count(place, anchored.values());
      return anchored.node();
    }
    long before = values;
    count(place, 1);
    Node node;
    if (event instanceof ScalarEvent scalar) {
      boolean absent = scalar.isPlain() && NULLS.contains(scalar.getValue());
      node = new Node.Scalar(place, scalar.getValue().strip(), absent);
    } else if (event.getEventId() == Event.ID.SequenceStart) {
      node = sequence(place, depth);
    } else {
      node = mapping(place, depth);
    }
    var anchored = new Anchored(node, values - before);
    ((NodeEvent) event).getAnchor().ifPresent(name -> anchors.put(name.getValue(), anchored));
    return node;
  }

  private void count(SourceLine place, long more) {
    values += more;
    if (values > MAX_VALUES) {
      throw place.error(
          "the problem holds over %s, counting what aliases repeat. Shorten its lists."
              .formatted(Words.count(MAX_VALUES, "value")));
    }
  }

  private Node sequence(SourceLine place, int depth) {
    var items = new ArrayList<Node>();
    for (Event next = events.next();
        next.getEventId() != Event.ID.SequenceEnd;
        next = events.next()) {
      items.add(node(next, depth + 1));
    }
    return new Node.Sequence(place, items);
  }

  private Node mapping(SourceLine place, int depth) {
    var entries = new LinkedHashMap<String, Node.Member>();
    for (Event next = events.next();
        next.getEventId() != Event.ID.MappingEnd;
        next = events.next()) {
      Node key = node(next, depth + 1);
      if (!(key instanceof Node.Scalar name)) {
        throw key.place().error("a key must be a plain word. Check the brackets and colons.");
      }
      var entry = new Node.Member(key.place(), node(events.next(), depth + 1));
      Node.Member earlier = entries.putIfAbsent(name.text(), entry);
      if (earlier != null) {
        throw key.place()
            .error(
                "%s is given twice, first on line %d. Keep one of them."
                    .formatted(Words.quoted(name.text()), earlier.place().line()));
      }
    }
    Node.Member merged = merges ? entries.remove("<<") : null;
    if (merged != null) {
      merge(merged, entries);
    }
    return new Node.Mapping(place, entries);
  }

  private static void merge(Node.Member merged, Map<String, Node.Member> entries) {
    List<Node> bases =
        merged.value() instanceof Node.Sequence list ? list.items() : List.of(merged.value());
    for (Node base : bases) {
      if (!(base instanceof Node.Mapping mapping)) {
        throw merged.place().error("<< merges keys. Give it an alias of a section.");
      }
      mapping.entries().forEach(entries::putIfAbsent);
    }
  }
}
