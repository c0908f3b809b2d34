package relot.model.line;

import relot.model.Amounts;
import relot.model.ItemNames;

/** Items that share a changeover, which is paid once in each period in which any of them runs. */
public record Family(String name, double setupTime, double setupCost) {
  public static final int MOST_ON_A_LINE = 200;

  public Family {
    ItemNames.require("family", name);
    Amounts.require("a family's setup time", setupTime);
    Amounts.require("a family's setup cost", setupCost);
  }

  /** If so, it only orders the production list. */
  public boolean isFree() {
    return setupTime == 0 && setupCost == 0;
  }
}
