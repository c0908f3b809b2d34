package relot.replanner;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import relot.schemas.Topics;
import relot.schemas.avro.replanner.Asked;
import relot.schemas.avro.replanner.Basis;
import relot.schemas.avro.replanner.LineMember;
import relot.schemas.avro.replanner.LineState;

/**
 * Decides when a line is planned from the requests of a few items with news, and the last ones of
 * the rest. That holds on the day of a run with every item, until a tenth of them have asked again.
 */
final class Revision {
  private static final int ITEMS_FOR_EACH = 10;

  /** A small line is planned whole about as quickly. */
  private static final int LEAST_ITEMS = 20;

  private Revision() {}

  /** What a run with these requests leaves to be revised, if anything. */
  static @Nullable Basis basisOf(long version, LocalDate first, List<Asked> asked) {
    double daysLeft = asked.get(0).getDaysLeft();
    return asked.size() >= LEAST_ITEMS
            && asked.stream().allMatch(each -> each.getStands() && each.getDaysLeft() == daysLeft)
        ? new Basis(version, first, daysLeft, asked.size() / ITEMS_FOR_EACH)
        : null;
  }

  static boolean suffices(LineState state, List<LineMember> members) {
    Basis basis = state.getBasis();
    List<LineMember> speaking =
        members.stream().filter(member -> member.getSaid() != null).toList();
    return basis != null
        && !state.getChanged()
        && members.stream().noneMatch(LineMember::getCalled)
        && speaking.size() <= basis.getRevisionsLeft()
        && speaking.stream()
            .allMatch(
                member ->
                    member.getSent() != null
                        && member.getSent().getBasis() == basis.getVersion()
                        && member.getSaid() instanceof Asked asked
                        && asked.getStands()
                        && asked.getOpen().equals(state.getOpen())
                        && asked.getDaysLeft() == basis.getDaysLeft()
                        && firstOf(asked).equals(basis.getFirst()));
  }

  private static LocalDate firstOf(Asked asked) {
    return Topics.REQUESTS.codec().decode(asked.getRequest().array()).getLive().getPeriodStart();
  }
}
