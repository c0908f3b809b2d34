package relot.model.input;

/** How a live item's stock learns of what the line has made. */
public enum Production {
  /** A lot exists once it is released, and arrives when due unless something says otherwise. */
  RELEASED,
  /** The same, and a lot that has been recommended for a day is released by itself. */
  ASSUMED,
  /** A released lot arrives only when it is reported. */
  REPORTED
}
