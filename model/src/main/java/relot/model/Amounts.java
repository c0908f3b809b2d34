package relot.model;

/** The guard on every cost, time and quantity. */
final class Amounts {
  private Amounts() {}

  static void require(String name, double value) {
    if (!Double.isFinite(value) || value < 0) {
      throw new InputException(name + " is " + value + ". Give a finite number, 0 or more.");
    }
  }
}
