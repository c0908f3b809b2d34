package relot.model;

/** What happens to demand that stock cannot meet. */
public enum Shortage {
  /** Nothing may fall short, which only suits known data. */
  FORBIDDEN,
  /** It waits, at a cost per unit and period. */
  BACKLOG,
  /** It is lost, at a cost per unit. */
  LOST_SALES
}
