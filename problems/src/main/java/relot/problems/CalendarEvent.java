package relot.problems;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import net.fortuna.ical4j.data.CalendarParserImpl;
import net.fortuna.ical4j.data.ContentHandler;
import net.fortuna.ical4j.data.ParserException;
import net.fortuna.ical4j.data.UnfoldingReader;
import relot.model.InputException;
import relot.model.text.Words;

/**
 * An event of an iCalendar file, with its properties as written. Only the library's parser is used:
 * its model registers each file's time zones with the JVM, and can fetch others from the network.
 *
 * @param zone that of the whole file, as Google names it
 */
record CalendarEvent(String source, List<Property> properties, Optional<String> zone) {
  record Property(String name, Optional<String> zone, String value) {}

  static List<CalendarEvent> allIn(String source, String text) {
    var collector = new Collector(source);
    try {
      // The parser wants CRLF and no blank lines, which editors and scripts do not keep to.
      String lines = text.strip().replaceAll("\\R++", "\r\n") + "\r\n";
      for (String calendar : lines.split("(?im)(?=^BEGIN:VCALENDAR)", -1)) {
        new CalendarParserImpl()
            .parse(new UnfoldingReader(new StringReader(calendar), true), collector);
      }
    } catch (IOException | ParserException e) {
      throw new InputException(
          "%s: the calendar is damaged or cut short after %s. Export it again."
              .formatted(source, Words.count(collector.events.size(), "event")),
          e);
    }
    return collector.events;
  }

  Stream<Property> all(String name) {
    return properties.stream().filter(property -> property.name.equals(name));
  }

  Optional<Property> find(String name) {
    return all(name).findFirst();
  }

  String text(String name) {
    return find(name).map(Property::value).orElse("");
  }

  InputException error(String complaint) {
    return new InputException(
        "%s: the event %s (DTSTART %s) %s"
            .formatted(
                source, Words.quoted(text("SUMMARY")), Words.quoted(text("DTSTART")), complaint));
  }

  private static final class Collector implements ContentHandler {
    /** The parser recurses. It passes a refusal on as a ParserException. */
    private static final int MOST_NESTED = 20;

    private final String source;
    private final List<CalendarEvent> events = new ArrayList<>();
    private final Deque<List<Property>> open = new ArrayDeque<>();
    private Optional<String> fileZone = Optional.empty();
    private Optional<String> zone = Optional.empty();
    private String value = "";

    Collector(String source) {
      this.source = source;
    }

    @Override
    public void startCalendar() {
      startComponent("VCALENDAR");
    }

    @Override
    public void endCalendar() {
      endComponent("VCALENDAR");
    }

    @Override
    public void startComponent(String name) {
      if (open.size() == MOST_NESTED) {
        throw new IllegalStateException("nested too deeply");
      }
      open.push(new ArrayList<>());
    }

    @Override
    public void endComponent(String name) {
      List<Property> properties = open.pop();
      if (name.equalsIgnoreCase("VEVENT")) {
        events.add(new CalendarEvent(source, properties, fileZone));
      }
    }

    @Override
    public void startProperty(String name) {
      zone = Optional.empty();
      value = "";
    }

    @Override
    public void parameter(String name, String text) {
      if (name.equalsIgnoreCase("TZID")) {
        zone = Optional.of(text.replace("\"", ""));
      }
    }

    @Override
    public void propertyValue(String text) {
      value = text.strip();
    }

    @Override
    public void endProperty(String name) {
      if (name.equalsIgnoreCase("X-WR-TIMEZONE")) {
        fileZone = Optional.of(value);
      }
      open.getFirst().add(new Property(name.toUpperCase(Locale.ROOT), zone, value));
    }
  }
}
