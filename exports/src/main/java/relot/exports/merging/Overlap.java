package relot.exports.merging;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import relot.exports.detection.Export;
import relot.exports.reading.ExportLine;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Ambiguity.Answer;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.vocabulary.HistoryLine;
import relot.exports.vocabulary.HistoryLine.Kind;
import relot.exports.vocabulary.Meanings;
import relot.model.InputException;
import relot.model.input.PeriodCalendar;
import relot.model.text.Words;

/**
 * The lines of one kind that two exports have for the same items and days. If most items' days read
 * the same in both, they are two exports of the same sales, and a line that is in both counts once,
 * as the later has it. If hardly any do, they are of different branches, and both count.
 */
final class Overlap {
  /** A line's key is its item and day, whether that day may be cut short, and then its details. */
  static final int DETAIL_BITS = 24;

  /** Each pair is read again to be compared. */
  private static final int MOST_PAIRS = 10_000;

  private static final Pattern STAGE = Pattern.compile("(?i)order|invoice|ship|deliver");

  private enum Verdict {
    SAME_SALES,
    /** The same, and after its first day the later has also dropped or changed what it lacks. */
    NEWER_EXPORT,
    DIFFERENT_SALES,
    ONLY_THE_LATER
  }

  private final Survey earlier;
  private final Survey later;
  private final Kind kind;
  private final LocalDate first;
  private final LocalDate last;
  private final boolean sameHeadings;
  private Verdict verdict = Verdict.DIFFERENT_SALES;
  private long[] laterKeys = new long[0];
  private long repeated;
  private long dropped;

  private Overlap(Survey earlier, Survey later, Kind kind) {
    this.earlier = earlier;
    this.later = later;
    this.kind = kind;
    PeriodCalendar.Unit grain = coarser(earlier, later);
    this.first =
        Survey.startOfPeriod(Collections.max(List.of(earlier.first(), later.first())), grain);
    this.last = Survey.endOfPeriod(earlier.last(), grain);
    this.sameHeadings = earlier.export().table.headings().equals(later.export().table.headings());
  }

  /**
   * Compares each two exports that share items and days.
   *
   * @param surveys in the order of their ends
   * @param reader passes an export's entries, with their parties and by the days of UTC
   */
  static List<Overlap> among(
      List<Survey> surveys, BiConsumer<Export, Consumer<ExportLine>> reader) {
    var overlaps = new ArrayList<Overlap>();
    int pairs = 0;
    for (int at = 0; at < surveys.size(); at++) {
      Survey earlier = surveys.get(at);
      for (Survey later : surveys.subList(at + 1, surveys.size())) {
        if (!meet(earlier, later)) {
          continue;
        }
        if (++pairs > MOST_PAIRS) {
          throw tooMany(earlier, later);
        }
        Stream.of(Kind.values())
            .filter(kind -> earlier.extent().holds(kind) && later.extent().holds(kind))
            .forEach(kind -> overlaps.add(new Overlap(earlier, later, kind)));
      }
    }
    return overlaps.stream().filter(overlap -> overlap.compare(reader)).toList();
  }

  private static boolean meet(Survey earlier, Survey later) {
    return !later.first().isAfter(Survey.endOfPeriod(earlier.last(), coarser(earlier, later)))
        && !Collections.disjoint(earlier.extent().items(), later.extent().items());
  }

  private static PeriodCalendar.Unit coarser(Survey one, Survey other) {
    return one.grain().compareTo(other.grain()) > 0 ? one.grain() : other.grain();
  }

  private static InputException tooMany(Survey one, Survey other) {
    return Ambiguity.raised(
        new InputException(
            "%s and %s have the same items and days, as have more than the limit of %s of files."
                .formatted(
                    one.export().source(),
                    other.export().source(),
                    Words.count(MOST_PAIRS, "pair"))),
        "If they are different sales, such as those of branches, add %s. If they are the same, give only the newest."
            .formatted(Words.setting("overlap", "both")),
        Question.of(
            "What do the files hold?",
            new Answer("Different sales: count them all", "overlap", "both")));
  }

  /** For one pass over an export: tells the lines that the other export replaces. */
  Optional<Predicate<ExportLine>> replacedIn(Export export, ZoneId zone) {
    if (!export.equals(earlier.export()) || verdict == Verdict.DIFFERENT_SALES) {
      return Optional.empty();
    }
    var taken = new BitSet();
    repeated = 0;
    dropped = 0;
    return Optional.of(
        entry -> {
          HistoryLine line = entry.line();
          var time = LocalDateTime.ofInstant(line.time(), line.local() ? zone : ZoneOffset.UTC);
          if (!isShared(line, time)) {
            return false;
          }
          boolean twice = takes(key(entry, time, false), taken);
          boolean outdated =
              verdict == Verdict.NEWER_EXPORT && !twice && time.toLocalDate().isAfter(first);
          repeated += twice ? 1 : 0;
          dropped += outdated ? 1 : 0;
          return twice || outdated || verdict == Verdict.ONLY_THE_LATER;
        });
  }

  /** Ask after a pass. */
  Optional<String> note() {
    String both =
        "%s and %s both have %s from %s to %s"
            .formatted(
                earlier.export().source(),
                later.export().source(),
                Words.lowerCase(kind) + " lines",
                first,
                last);
    return switch (verdict) {
      case DIFFERENT_SALES ->
          Optional.of(
              both
                  + ", and both count, as different sales would. If they are the same, add --overlap later.");
      case ONLY_THE_LATER -> Optional.of(both + ", and only the second's count.");
      case SAME_SALES, NEWER_EXPORT ->
          Optional.of(
                  "%s. Counted once: %s that both have.%s If they are different sales, add --overlap both."
                      .formatted(
                          both,
                          Words.count(repeated, "line"),
                          dropped == 0
                              ? ""
                              : " Left out: %s that the second has changed or removed."
                                  .formatted(Words.count(dropped, "line"))))
              .filter(note -> repeated > 0);
    };
  }

  /** Answers whether both have lines on the shared days. */
  private boolean compare(BiConsumer<Export, Consumer<ExportLine>> reader) {
    long[] ours = keys(earlier, true, reader);
    long[] theirs = keys(later, true, reader);
    if (ours.length == 0 || theirs.length == 0) {
      return false;
    }
    verdict =
        later.export().meanings.overlap().equals(Optional.of(Meanings.Overlap.LATER))
            ? Verdict.ONLY_THE_LATER
            : judge(new Agreement(ours, theirs));
    if (verdict == Verdict.SAME_SALES || verdict == Verdict.NEWER_EXPORT) {
      laterKeys = keys(later, false, reader);
    }
    return true;
  }

  private Verdict judge(Agreement found) {
    boolean sameForm =
        earlier.grain() == later.grain() && earlier.isPeriodic() == later.isPeriodic();
    if (sameForm
        && found.equalDays >= found.unequalDays
        && !(found.equalDays == 0 && areOfDifferentStages())) {
      return found.equalDays > 0 && sameHeadings && later.last().isAfter(earlier.last())
          ? Verdict.NEWER_EXPORT
          : Verdict.SAME_SALES;
    }
    if (!sameForm
        && earlier.grain() == later.grain()
        && found.unequalDays == 0
        && found.equalDays > 0) {
      return Verdict.ONLY_THE_LATER;
    }
    boolean unnamed = later.extent().items().contains("");
    boolean apart =
        10 * found.equalDays <= found.unequalDays && 2 * found.equalLines <= found.fewerLines;
    if (sameForm
        && apart
        && !unnamed
        && !areOfDifferentStages()
        && (sameHeadings || kind != Kind.DEMAND)
        && (!later.isPeriodic() || later.export().namesParties())) {
      return Verdict.DIFFERENT_SALES;
    }
    var answers =
        new ArrayList<>(
            List.of(
                new Answer("The same sales: take the second's for those days", "overlap", "later"),
                new Answer("Different sales: count both", "overlap", "both")));
    if (unnamed) {
      answers.add(new Answer("Each sheet or file is an item of its own", "columns", "item=sheet"));
    }
    throw Ambiguity.raised(
        new InputException(
            "%s and %s both have %s lines from %s to %s, but not the same ones."
                .formatted(
                    earlier.export().source(),
                    later.export().source(),
                    Words.lowerCase(kind),
                    first,
                    last)),
        "If they are the same sales, give one of them (for a workbook, with --sheet NAME), or take the second's for those days with %s. If they are different sales, add --overlap both.%s"
            .formatted(
                Words.setting("overlap", "later"),
                unnamed
                    ? " If each is an item of its own, add --columns item=sheet or item=file."
                    : ""),
        new Question("What do the two hold?", answers));
  }

  /** "Orders" and "Invoices" have different lines for the same sales. */
  private boolean areOfDifferentStages() {
    return Stream.of(earlier, later)
            .flatMap(survey -> STAGE.matcher(survey.export().name().text()).results().limit(1))
            .map(stage -> stage.group().toLowerCase(Locale.ROOT))
            .distinct()
            .count()
        > 1;
  }

  private long[] keys(
      Survey survey, boolean toJudge, BiConsumer<Export, Consumer<ExportLine>> reader) {
    LongStream.Builder keys = LongStream.builder();
    reader.accept(
        survey.export(),
        entry -> {
          var time = LocalDateTime.ofInstant(entry.line().time(), ZoneOffset.UTC);
          if (isShared(entry.line(), time) && !(toJudge && entry.line().stated() == 0)) {
            keys.add(key(entry, time, toJudge));
          }
        });
    long[] sorted = keys.build().toArray();
    Arrays.sort(sorted);
    return sorted;
  }

  /** Lines with ids of their own need no comparing, since an id that comes again replaces. */
  private boolean isShared(HistoryLine line, LocalDateTime time) {
    LocalDate day = time.toLocalDate();
    return line.kind() == kind
        && (line.id().isEmpty() || !sameHeadings)
        && !day.isBefore(first)
        && !day.isAfter(last)
        && earlier.extent().items().contains(line.item())
        && later.extent().items().contains(line.item());
  }

  /** A later export may correct the quantity of a period's sum, or of a numbered line. */
  private long key(ExportLine entry, LocalDateTime time, boolean toJudge) {
    HistoryLine line = entry.line();
    LocalDate day = time.toLocalDate();
    boolean numbered =
        sameHeadings
            && later.export().isNumbered()
            && first.isBefore(last)
            && !(line.reference() + entry.party()).isBlank();
    boolean correctable = numbered || (later.isPeriodic() && !toJudge);
    String details =
        entry.effect()
            + (correctable ? "" : "\n" + line.stated())
            + (sameHeadings
                ? "\n"
                    + time.truncatedTo(ChronoUnit.MINUTES)
                    + "\n"
                    + line.reference()
                    + "\n"
                    + entry.party()
                : "");
    boolean cutShort =
        day.equals(earlier.extent().last()) || (!later.isPeriodic() && day.equals(later.first()));
    LocalDate period = later.grain() == PeriodCalendar.Unit.MONTH ? day.withDayOfMonth(1) : day;
    return (hash(line.item() + "\n" + period) << 1 | (cutShort ? 1 : 0)) << DETAIL_BITS
        | hash(details) >>> (Long.SIZE - DETAIL_BITS);
  }

  /** Uses up one of the later export's lines with this key, if any is left. */
  private boolean takes(long key, BitSet taken) {
    int at = Arrays.binarySearch(laterKeys, key);
    if (at < 0) {
      return false;
    }
    while (at > 0 && laterKeys[at - 1] == key && !taken.get(at - 1)) {
      at--;
    }
    at = taken.nextClearBit(at);
    boolean left = at < laterKeys.length && laterKeys[at] == key;
    taken.set(at, left || taken.get(at));
    return left;
  }

  private static long hash(String text) {
    UUID md5 = UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8));
    return md5.getMostSignificantBits() ^ md5.getLeastSignificantBits();
  }
}
