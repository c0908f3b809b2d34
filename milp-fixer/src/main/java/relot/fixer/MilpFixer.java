package relot.fixer;

import relot.runtime.Service;
import relot.runtime.ServiceContext;
import relot.runtime.work.Lane;
import relot.runtime.work.WorkLoop;
import relot.schemas.Topics;

/**
 * Reads {@code scenarios}, solves each as if its future were known, and writes its optimum and
 * setups to {@code fixed-binaries}.
 */
public final class MilpFixer implements Service {
  @Override
  public String name() {
    return "milp-fixer";
  }

  @Override
  public Running start(ServiceContext context) {
    return WorkLoop.start(
        context,
        Lane.of(Topics.SCENARIOS, context.threads(), () -> new BatchSolver(context.metrics())));
  }
}
