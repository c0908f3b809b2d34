package relot.replanner;

/** How long an item must have been left alone before it is replanned. */
enum ReplanDelay {
  NOT_AT_ALL(0),
  /** A period has closed, or the item is new. Someone may be watching for the plan. */
  BRIEFLY(200),
  /** Late movements, counts and changes tend to come in bursts, which should give one plan. */
  FOR_END_OF_BURST(1_000),

  /** A history's last line cuts this short. It runs out only if that line never comes. */
  FOR_END_OF_HISTORY(5_000);

  private final long millis;

  ReplanDelay(long millis) {
    this.millis = millis;
  }

  long millis() {
    return millis;
  }
}
