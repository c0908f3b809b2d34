package relot.model;

/** What the line makes and remakes in one period. A positive lot needs a setup. */
public record Lots(double manufacture, double remanufacture) {
  public static final Lots NONE = new Lots(0, 0);

  public Setups setups() {
    return new Setups(manufacture > 0, remanufacture > 0);
  }
}
