package relot.replanner;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;
import relot.feeds.LineTimes;
import relot.live.time.LineTime;
import relot.live.time.LineUse;
import relot.model.InputException;
import relot.model.Timing;
import relot.model.input.DatedHours;
import relot.model.input.LineDefinition;
import relot.model.input.PeriodCalendar;
import relot.model.line.Family;
import relot.model.notes.Note;
import relot.planning.rolling.RollingHorizon;
import relot.schemas.Absences;
import relot.schemas.Failures;
import relot.schemas.Lines;
import relot.schemas.Notes;
import relot.schemas.Requests;
import relot.schemas.Studies;
import relot.schemas.Topics;
import relot.schemas.avro.AbsenceKind;
import relot.schemas.avro.AbsentItem;
import relot.schemas.avro.FailureKind;
import relot.schemas.avro.LinePart;
import relot.schemas.avro.LineRevision;
import relot.schemas.avro.LineTerms;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.replanner.Absent;
import relot.schemas.avro.replanner.Asked;
import relot.schemas.avro.replanner.Basis;
import relot.schemas.avro.replanner.LineMember;
import relot.schemas.avro.replanner.LineState;
import relot.schemas.avro.replanner.Sent;

/**
 * Makes a line's requests for one open period, from what its items have said, and moves its state
 * on.
 */
final class LineRound {
  private final LineDefinition line;
  private final String name;
  private final LineState state;
  private final List<LineMember> members;
  private final List<LineMember> removed;
  private final LocalDate open;
  private final Instant now;

  private record Part(LineMember member, RunRequest request, Asked asked) {}

  LineRound(
      LineDefinition line,
      LineState state,
      List<LineMember> members,
      List<LineMember> removed,
      LocalDate open,
      Instant now) {
    this.removed = removed;
    this.line = line;
    this.name = line.name();
    this.state = state;
    this.members = members;
    this.open = open;
    this.now = now;
  }

  /**
   * Items whose plans start in another period, as a new one's may, get a run of their own. One with
   * other terms fails.
   */
  List<SpecificRecordBase> records() {
    var records = new ArrayList<SpecificRecordBase>();
    var groups = new TreeMap<LocalDate, List<Part>>();
    for (LineMember member : members) {
      LiveLine.askedBy(member)
          .filter(asked -> asked.getOpen().equals(open))
          .ifPresent(
              asked -> {
                Part part = partOf(member, asked);
                RunRequest request = part.request;
                if (agrees(member)) {
                  groups
                      .computeIfAbsent(
                          request.getLive().getPeriodStart(), first -> new ArrayList<>())
                      .add(part);
                } else {
                  String reason =
                      Absences.warning(AbsenceKind.OTHER_TERMS, List.of(member.getItem()))
                          .orElseThrow()
                          .text();
                  records.add(
                      Failures.ending(
                          Failures.of(Replanner.NAME, FailureKind.INVALID, reason, now),
                          request.getRun(),
                          member.getItem()));
                }
              });
    }
    boolean led = false;
    state.setBasis(null);
    for (List<Part> group : groups.values()) {
      List<AbsentItem> absent = absentFrom(group);
      long elsewhere =
          absent.stream().filter(item -> item.getReason() == AbsenceKind.OTHER_PERIOD).count();
      boolean leads = !led && leads(group.size(), elsewhere);
      led |= leads;
      LocalDate first = group.get(0).request.getLive().getPeriodStart();
      // The whole line goes back in time when its first data turns out to be old.
      if (leads
          && (state.getAnchor() == null || (elsewhere == 0 && first.isBefore(state.getAnchor())))) {
        state.setAnchor(first);
      }
      boolean studies =
          leads && group.stream().anyMatch(part -> part.request.getOptions().getStudy() != null);
      List<RunRequest> run = run(group, leads, absent, null);
      records.addAll(run);
      if (studies) {
        records.addAll(studyOf(run));
      }
      if (leads && groups.size() == 1 && elsewhere == 0) {
        state.setBasis(
            Revision.basisOf(state.getVersion(), first, group.stream().map(Part::asked).toList()));
        run.get(0).getLine().getTerms().setRevisable(state.getBasis() != null);
      }
    }
    return records;
  }

  /** The run of only the items that have asked. */
  List<RunRequest> revision() {
    List<Part> group =
        members.stream()
            .flatMap(
                member -> LiveLine.askedBy(member).map(asked -> partOf(member, asked)).stream())
            .toList();
    Basis basis = state.getBasis();
    basis.setRevisionsLeft(basis.getRevisionsLeft() - group.size());
    return run(group, true, List.of(), new LineRevision(basis.getVersion(), state.getVersion()));
  }

  /** A one-off run of the same line, so that no plan waits for it or fails with it. */
  private List<RunRequest> studyOf(List<RunRequest> run) {
    try {
      return Studies.requestsFor(
          Requests.lineOf(run), Requests.defaultOptions(true), List.of(), now);
    } catch (InputException invalid) {
      // The line's own run reports it.
      return List.of();
    }
  }

  private static Part partOf(LineMember member, Asked asked) {
    return new Part(member, Topics.REQUESTS.codec().decode(asked.getRequest().array()), asked);
  }

  private boolean agrees(LineMember member) {
    return member.getTerms().getTerms().equals(state.getTerms().getTerms());
  }

  /** The line's plan is that of most of its items. */
  private boolean leads(int items, long elsewhere) {
    return items > elsewhere
        || (items == elsewhere && (state.getOpen() == null || !open.isBefore(state.getOpen())));
  }

  private List<AbsentItem> absentFrom(List<Part> group) {
    Set<String> present =
        group.stream().map(part -> part.request.getProblem().getItem()).collect(Collectors.toSet());
    return members.stream()
        .filter(member -> !present.contains(member.getItem()))
        .map(
            member ->
                new AbsentItem(
                    member.getItem(),
                    !agrees(member)
                        ? AbsenceKind.OTHER_TERMS
                        : member.getSaid() instanceof Absent absent
                            ? absent.getReason()
                            : AbsenceKind.OTHER_PERIOD))
        .toList();
  }

  private List<RunRequest> run(
      List<Part> group, boolean leads, List<AbsentItem> absent, @Nullable LineRevision revises) {
    // Taken from the clock, as an item's is.
    long version = Math.max(state.getVersion() + 1, now.toEpochMilli());
    state.setVersion(version);
    if (leads) {
      state.setOpen(open);
    }
    String run = Digests.of("line", name, version);
    group.forEach(
        part ->
            part.member.setSent(
                new Sent(
                    part.request.getRun(),
                    run,
                    part.request.getLive().getPeriodStart(),
                    part.asked.getTaken(),
                    part.asked.getOrdered(),
                    revises == null ? version : revises.getBasis(),
                    revises != null)));
    LineTerms terms = hoursLeft(group);
    terms.setVersion(version);
    terms.setLeads(leads);
    terms.setRevises(revises);
    terms.setRevisable(revises != null);
    terms.setLeftOut(absent.stream().limit(Absences.MOST_LISTED).toList());
    Notes.WARNINGS.set(
        terms,
        Stream.of(AbsenceKind.values())
            .flatMap(
                kind ->
                    Absences.warning(
                        kind,
                        absent.stream()
                            .filter(item -> item.getReason() == kind)
                            .map(AbsentItem::getItem)
                            .toList())
                        .stream())
            .toList());
    var requests = new ArrayList<RunRequest>();
    for (Part part : group) {
      RunRequest request = part.request;
      request.setLine(
          new LinePart(
              name,
              run,
              requests.size(),
              group.size(),
              requests.isEmpty() ? terms : null,
              familyOf(part.member).map(Lines::toRecord).orElse(null)));
      Notes.NOTES.add(request, List.of(Note.Kind.SHARES_LINE.of(name)));
      if (request.getOptions().getStudy() != null) {
        request.getOptions().setStudy(null);
        Notes.NOTES.add(request, List.of(Note.Kind.LINE_STUDY.of()));
      }
      if (!leads) {
        Notes.WARNINGS.set(
            request,
            Stream.concat(
                    Stream.of(Note.Kind.LINE_OUT_OF_STEP.of(name)),
                    Notes.WARNINGS.in(request).stream())
                .toList());
      }
      requests.add(request);
    }
    return requests;
  }

  /** What the released lots leave, those of absent and removed items too. */
  private LineTerms hoursLeft(List<Part> group) {
    RunRequest any = group.get(0).request;
    PeriodCalendar calendar = line.calendar();
    LocalDate first = any.getLive().getPeriodStart();
    int madeLater =
        RollingHorizon.periodsBehindOpen(Timing.valueOf(any.getProblem().getTiming().name()));
    DatedHours hours =
        line.dated(
            calendar.firstDay(
                calendar.indexOf(
                        calendar
                            .start()
                            .orElse(Objects.requireNonNullElse(state.getAnchor(), first)))
                    + madeLater));
    double daysLeft =
        group.stream().mapToDouble(part -> part.asked.getDaysLeft()).min().orElseThrow();
    LineTerms terms =
        Lines.termsOf(
            LineUse.of(
                    Stream.concat(members.stream(), removed.stream()),
                    this::familyOf,
                    member -> timeOf(member, first).withDaysLeft(daysLeft))
                .leftOf(
                    hours.ofPlan(
                        calendar.indexOf(first) + madeLater,
                        line.periods(),
                        any.getAfterHorizon() != null)));
    terms.setListsFrom(calendar.firstDay(hours.anchor()));
    return terms;
  }

  /** With the line's changeover for it, which the item may have yet to hear of. */
  private Optional<Family> familyOf(LineMember member) {
    return Optional.ofNullable(member.getTerms().getFamily())
        .map(
            own ->
                line.families().stream()
                    .filter(family -> family.name().equals(own.getName()))
                    .findAny()
                    .orElse(Lines.toModel(own)));
  }

  /** No plan of this round begins sooner. */
  LocalDate firstPlanned() {
    return open.minusDays(1);
  }

  /** What an item's lots took when it was last planned, from the period of a day on. */
  LineTime timeOf(LineMember member, LocalDate first) {
    Sent sent = member.getSent();
    return sent == null
        ? LineTime.together(List.of())
        : LineTimes.of(1, sent.getTaken(), sent.getOrdered())
            .later(line.calendar().indexOf(first) - line.calendar().indexOf(sent.getFirst()));
  }
}
