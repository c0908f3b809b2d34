package relot.model.rules;

import relot.model.Lots;
import relot.model.Operation;
import relot.model.Period;

/** Which sizes a lot may have. */
public final class LotRules {
  /** Forgives the noise in a quotient such as 0.3 / 0.1. */
  private static final double NOISE = 1e-9;

  private LotRules() {}

  public static boolean restrict(Operation operation) {
    return operation.minLot() > 0 || operation.lotMultiple() > 0 || operation.firmLot().isPresent();
  }

  public static boolean restrict(Period period) {
    return restrict(period.manufacturing()) || restrict(period.remanufacturing());
  }

  /** The lots that are made whatever else is decided. */
  public static Lots firm(Period period) {
    return new Lots(
        period.manufacturing().firmLot().orElse(0), period.remanufacturing().firmLot().orElse(0));
  }

  /** What sizes differ by, or 0 if they are continuous. */
  public static double grain(Operation operation, boolean whole) {
    return operation.lotMultiple() > 0 ? operation.lotMultiple() : whole ? 1 : 0;
  }

  /** The largest lot up to a size, which may be none. A firm lot is the only one allowed. */
  public static double atMost(Operation operation, double size, boolean whole) {
    if (operation.firmLot().isPresent()) {
      return operation.firmLot().getAsDouble();
    }
    double grain = grain(operation, whole);
    double lot = grain == 0 ? size : times(Math.floor(grains(size, grain)), grain);
    return lot > 0 && lot >= operation.minLot() * (1 - NOISE) ? lot : 0;
  }

  /** The least lot that covers a size, which is none if nothing is wanted. */
  public static double atLeast(Operation operation, double size, boolean whole) {
    if (size <= 0 || operation.firmLot().isPresent()) {
      return operation.firmLot().orElse(0);
    }
    double grain = grain(operation, whole);
    double wanted = Math.max(size, operation.minLot());
    return grain == 0 ? wanted : times(Math.max(1, Math.ceil(grains(wanted, grain))), grain);
  }

  /** The least lot that is not none, or 0 if lots may be as small as one likes. */
  public static double smallest(Operation operation, boolean whole) {
    return atLeast(operation, Math.max(operation.minLot(), grain(operation, whole)), whole);
  }

  /** The noise in a quotient grows with it. */
  private static double grains(double size, double grain) {
    double count = size / grain;
    double whole = Math.rint(count);
    return Math.abs(count - whole) <= Math.max(NOISE, 4 * Math.ulp(count)) ? whole : count;
  }

  /** 3 × 0.1 is 0.3, but a third keeps all its digits. */
  private static double times(double count, double grain) {
    double product = count * grain;
    double decimal = grain == (long) grain ? product : Math.rint(product * 1e9) / 1e9;
    return Math.abs(decimal - product) <= 4 * Math.ulp(product) ? decimal : product;
  }
}
