package relot.replanner;

import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Decides when one task's work is committed. The next stage sees nothing before that, but a
 * transaction costs as much as hundreds of records. So fresh work is committed at once, and a
 * backlog at each {@link #INTERVAL_MS}.
 */
final class CommitPace {
  static final int INTERVAL_MS = 200;
  private static final int FRESH_MS = 500;

  private final ProcessingContext context;
  private long behindUntilMs;

  CommitPace(ProcessingContext context) {
    this.context = context;
  }

  void took(Record<?, ?> record) {
    long now = context.currentSystemTimeMs();
    if (now - record.timestamp() > FRESH_MS) {
      behindUntilMs = now + INTERVAL_MS;
    }
    commitUnlessBehind();
  }

  void commitUnlessBehind() {
    if (context.currentSystemTimeMs() >= behindUntilMs) {
      context.commit();
    }
  }
}
