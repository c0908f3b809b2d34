package relot.solvers.internal;

import java.util.concurrent.CancellationException;

/** Lets work on any thread notice that the thread which asked for it was interrupted. */
public final class Cancellation {
  private final Thread caller = Thread.currentThread();
  private volatile boolean cancelled;

  public void cancel() {
    cancelled = true;
  }

  public boolean isRequested() {
    if (caller.isInterrupted()) {
      cancelled = true;
    }
    return cancelled;
  }

  public void check() {
    if (isRequested()) {
      throw new CancellationException("The solve was interrupted.");
    }
  }
}
