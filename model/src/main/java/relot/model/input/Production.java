package relot.model.input;

/** How a live item's stock learns of what the line has made. */
public enum Production {
  /** Each period's plan is taken as carried out. */
  ASSUMED,
  /** Only {@code manufactured} and {@code remanufactured} movements count. */
  REPORTED
}
