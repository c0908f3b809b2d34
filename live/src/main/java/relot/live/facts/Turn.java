package relot.live.facts;

/** The order of what happens at one instant. */
public enum Turn {
  /** A lot that a list shows as done, which any count of that day holds. */
  DELIVERED,
  /** Movements at midnight are most likely bare dates, for the day to come. */
  MORNING_COUNT,
  DUE,
  START,
  MOVEMENT,
  COUNT,
  /** An assumed lot follows the count that it was planned from. */
  ASSUMED
}
