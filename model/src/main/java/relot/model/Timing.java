package relot.model;

/** Whether a period's demand and returns are seen before its lots are chosen. */
public enum Timing {
  /** Demand and returns are seen, then lots are chosen. The first period is known. */
  OBSERVE_FIRST,
  /** Lots are chosen first, so only returns from earlier periods can be remanufactured. */
  DECIDE_FIRST
}
