package relot.solvers.internal.grid.pipeline;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Period;
import relot.model.Problem;
import relot.model.rules.LotRules;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.grid.lattice.DemandView;
import relot.solvers.internal.grid.lattice.Lattice;
import relot.solvers.internal.grid.lattice.Window;

/** The states and the lots of each period of a recursion. */
final class Layout {
  final Timetable timetable;
  final DemandView view;
  final Problem problem;
  final double step;
  private final Extent extent;
  private final Window[] windows;

  /**
   * One of a period's two lots.
   *
   * @param most its largest size
   * @param couldBeLarger whether only the extent limits it to that
   */
  record Lot(boolean remakes, Operation operation, int slot, double most, boolean couldBeLarger) {
    /** Adds a size of it to what is due. */
    double[] addedTo(double[] due, double size) {
      double[] more = due.clone();
      if (slot != Timetable.NEVER) {
        more[slot] += size;
      }
      return more;
    }

    Lots beside(double size, double other) {
      return remakes ? new Lots(other, size) : new Lots(size, other);
    }
  }

  Layout(Timetable timetable, DemandView view, Extent extent, double step) {
    this.timetable = timetable;
    this.problem = timetable.problem;
    this.extent = extent;
    this.view = view;
    windows = extent.windows(view);
    this.step = step;
  }

  Lattice lattice(int index) {
    return Lattice.over(windows[Math.min(index, windows.length - 1)], step);
  }

  /** The lot that arrives first. */
  Lot quick(int index) {
    return lot(index, index, remakesFirst(index));
  }

  Lot slow(int index) {
    return lot(index, index, !remakesFirst(index));
  }

  /** For what earlier periods have started, and for some of the period's own lots. */
  Slots slots(int index, Lot... own) {
    double[] most = new double[timetable.slots()];
    for (int started = Math.max(0, index - timetable.longestLeadTime); started < index; started++) {
      most = withLargest(most, lot(index, started, false), lot(index, started, true));
    }
    return new Slots(withLargest(most, own), step);
  }

  /** The allowed sizes that are next to the lattice's points, rising. */
  double[] sizes(Lot lot) {
    Operation operation = lot.operation;
    boolean whole = problem.wholeUnits();
    DoubleStream points =
        IntStream.rangeClosed(0, (int) (lot.most / step)).mapToDouble(cell -> cell * step);
    // A firm lot takes the returns that there are, if those are too few.
    DoubleStream allowed =
        operation.firmLot().isPresent() && lot.remakes
            ? points
            : points.map(size -> LotRules.atLeast(operation, size, whole));
    return DoubleStream.concat(allowed, DoubleStream.of(lot.most))
        .filter(size -> size <= lot.most)
        .distinct()
        .sorted()
        .toArray();
  }

  private static double[] withLargest(double[] most, Lot... lots) {
    double[] more = most;
    for (Lot lot : lots) {
      more = lot.addedTo(more, lot.most);
    }
    return more;
  }

  private boolean remakesFirst(int index) {
    Period period = problem.period(index);
    return period.remanufacturing().leadTime() <= period.manufacturing().leadTime();
  }

  private Lot lot(int index, int started, boolean remakes) {
    Period period = problem.period(started);
    Operation operation = remakes ? period.remanufacturing() : period.manufacturing();
    boolean whole = problem.wholeUnits();
    int slot = timetable.slotOf(index, started, operation);
    Lattice lattice = lattice(started);
    double possible =
        remakes
            ? Math.min(
                lattice.returns(lattice.rows() - 1), CapacityFit.mostRemade(period, 0, whole))
            : slot == Timetable.NEVER ? 0 : CapacityFit.mostMade(period, 0, whole);
    double covered = slot == Timetable.NEVER ? possible : remakes ? extent.remade() : extent.made();
    double most = LotRules.atMost(operation, Math.min(possible, covered), whole);
    boolean couldBeLarger =
        operation.firmLot().isEmpty() && most + LotRules.grain(operation, whole) < possible;
    return new Lot(remakes, operation, slot, most, couldBeLarger);
  }
}
