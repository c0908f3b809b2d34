package relot.generator;

import relot.runtime.Service;
import relot.runtime.ServiceContext;
import relot.runtime.work.Lane;
import relot.runtime.work.WorkLoop;
import relot.schemas.Topics;

/**
 * Reads {@code requests}, draws the scenarios of each study, and writes them to {@code scenarios}.
 */
public final class ScenarioGenerator implements Service {
  @Override
  public String name() {
    return "scenario-generator";
  }

  @Override
  public Running start(ServiceContext context) {
    return WorkLoop.start(
        context, Lane.of(Topics.REQUESTS, context.threads(), ScenarioDrawer::new));
  }
}
