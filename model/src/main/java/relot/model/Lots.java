package relot.model;

/**
 * What the line starts to make and remake in one period. A positive lot needs a setup.
 *
 * @param scrap the returns that are disposed of
 * @param buy the cores that are ordered
 */
public record Lots(double manufacture, double remanufacture, double scrap, double buy) {
  public static final Lots NONE = new Lots(0, 0);

  /** With nothing bought. */
  public Lots(double manufacture, double remanufacture, double scrap) {
    this(manufacture, remanufacture, scrap, 0);
  }

  /** With nothing scrapped or bought. */
  public Lots(double manufacture, double remanufacture) {
    this(manufacture, remanufacture, 0);
  }

  public Lots withScrap(double scrap) {
    return new Lots(manufacture, remanufacture, scrap, buy);
  }

  public Lots withBuy(double buy) {
    return new Lots(manufacture, remanufacture, scrap, buy);
  }

  /** The units that both lots start. {@link Period#good} says how many to expect of them. */
  public double units() {
    return manufacture + remanufacture;
  }

  public Setups setups() {
    return new Setups(manufacture > 0, remanufacture > 0);
  }
}
