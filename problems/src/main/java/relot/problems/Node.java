package relot.problems;

import java.util.List;
import java.util.Map;
import relot.exports.sheets.SourceLine;
import relot.problems.units.Unit;

/** A YAML or JSON value that remembers where it was written. Scalars stay text until asked for. */
public sealed interface Node {
  SourceLine place();

  /**
   * A single value. It is {@code absent} when written as a plain {@code null} or {@code ~}.
   *
   * @param column the heading that it stood under, if that is not its key, or else ""
   */
  record Scalar(SourceLine place, String text, boolean absent, String column) implements Node {
    public Scalar(SourceLine place, String text, boolean absent) {
      this(place, text, absent, "");
    }

    Scalar withText(String other) {
      return new Scalar(place, other, absent, column);
    }
  }

  /** A sheet's figure that awaits its {@link UnitConversion}. */
  record Measured(Scalar figure, Unit unit, KeyColumn column) implements Node {
    @Override
    public SourceLine place() {
      return figure.place;
    }
  }

  record Sequence(SourceLine place, List<Node> items) implements Node {}

  record Mapping(SourceLine place, Map<String, Member> entries) implements Node {}

  /** A mapping's value, with the place of its key. */
  record Member(SourceLine place, Node value) {}
}
