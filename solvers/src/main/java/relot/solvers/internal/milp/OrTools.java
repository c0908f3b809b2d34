package relot.solvers.internal.milp;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Deadline;

/** Opens OR-Tools solvers and runs them to an exact optimum, a deadline or an interrupt. */
public final class OrTools {
  private static final long WATCH_MILLIS = 50;
  private static final ScheduledExecutorService WATCHDOG =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            var thread = new Thread(task, "ortools-watchdog");
            thread.setDaemon(true);
            return thread;
          });

  private OrTools() {}

  /** The caller must {@code delete()} the solver, since its memory is native. */
  public static MPSolver open(String backend) {
    NativeLibraries.await();
    MPSolver solver = MPSolver.createSolver(backend);
    solver.suppressOutput();
    return solver;
  }

  /**
   * @param bound on the objective: 0 if there is none yet, and infinite where no solution exists
   */
  record Answer(boolean found, double bound) {}

  static Answer solveExactly(
      MPSolver solver, boolean presolve, Deadline deadline, Cancellation cancellation) {
    var parameters = new MPSolverParameters();
    parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
    if (!presolve) {
      parameters.setIntegerParam(
          MPSolverParameters.IntegerParam.PRESOLVE,
          MPSolverParameters.PresolveValues.PRESOLVE_OFF.swigValue());
    }
    solver.setTimeLimit(Math.max(1, deadline.remaining().toMillis()));
    var watch = new Watch(solver, deadline, cancellation);
    var watching =
        WATCHDOG.scheduleWithFixedDelay(watch, WATCH_MILLIS, WATCH_MILLIS, TimeUnit.MILLISECONDS);
    try {
      MPSolver.ResultStatus status = solver.solve(parameters);
      cancellation.check();
      return switch (status) {
        case OPTIMAL -> new Answer(true, Math.max(0, solver.objective().value()));
        case FEASIBLE -> new Answer(true, Math.max(0, solver.objective().bestBound()));
        case INFEASIBLE -> new Answer(false, Double.POSITIVE_INFINITY);
        default -> new Answer(false, 0);
      };
    } finally {
      watch.end();
      watching.cancel(false);
      parameters.delete();
    }
  }

  /** Synchronized so that a solver is never interrupted after it has been deleted. */
  private static final class Watch implements Runnable {
    private final MPSolver solver;
    private final Deadline deadline;
    private final Cancellation cancellation;
    private boolean ended;

    Watch(MPSolver solver, Deadline deadline, Cancellation cancellation) {
      this.solver = solver;
      this.deadline = deadline;
      this.cancellation = cancellation;
    }

    @Override
    public synchronized void run() {
      if (!ended && (cancellation.isRequested() || deadline.hasPassed())) {
        solver.interruptSolve();
      }
    }

    synchronized void end() {
      ended = true;
    }
  }
}
