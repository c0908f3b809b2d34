package relot.model;

/**
 * What the line starts to make and remake in one period. A positive lot needs a setup.
 *
 * @param scrap the returns that are disposed of
 */
public record Lots(double manufacture, double remanufacture, double scrap) {
  public static final Lots NONE = new Lots(0, 0);

  /** With nothing scrapped. */
  public Lots(double manufacture, double remanufacture) {
    this(manufacture, remanufacture, 0);
  }

  public Lots withScrap(double scrap) {
    return new Lots(manufacture, remanufacture, scrap);
  }

  /** What both lots add to the serviceable stock. */
  public double units() {
    return manufacture + remanufacture;
  }

  public Setups setups() {
    return new Setups(manufacture > 0, remanufacture > 0);
  }
}
