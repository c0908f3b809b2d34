package relot.model;

/** Units on hand. Negative serviceable stock is backlog. */
public record Stock(double serviceable, double returns) {
  public static final Stock EMPTY = new Stock(0, 0);
}
