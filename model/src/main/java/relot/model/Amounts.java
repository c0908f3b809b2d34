package relot.model;

/** The guards on costs, times, quantities and counts. */
public final class Amounts {
  private Amounts() {}

  public static void require(String name, double value) {
    if (!Double.isFinite(value) || value < 0) {
      throw new InputException(name + " is " + value + ". Give a finite number, 0 or more.");
    }
  }

  public static int requireWithin(String name, int count, int least, int most) {
    if (count < least || count > most) {
      throw new InputException(
          "%s is %d. Give a number from %d to %d.".formatted(name, count, least, most));
    }
    return count;
  }

  public static void requireYield(double share) {
    if (!(share > 0 && share <= 1)) {
      throw new InputException(
          "the yield is " + share + ". Give a share above 0 and up to 1, such as 0.8 for 80%.");
    }
  }
}
