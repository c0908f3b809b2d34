package relot.app.plan;

import relot.app.text.Figures;
import relot.model.text.Words;

/**
 * A plan's costs in a planner's words.
 *
 * @param simulated whether they are means over futures that differ, whose last digits mean nothing
 */
record CostText(boolean simulated) {
  private static final double NO_DIFFERENCE = 1e-9;
  private static final String MRP = "MRP, which plans for mean demand with a safety stock";

  static CostText of(double meanCost, double stdError) {
    return new CostText(stdError > NO_DIFFERENCE * Math.max(1, meanCost));
  }

  String figure(double cost) {
    return simulated ? Figures.rounded(cost) : Figures.money(cost);
  }

  String about(double cost) {
    return (simulated ? "about " : "") + figure(cost);
  }

  String expected(double cost, int periods, double fillRate) {
    return "Expected cost over %s: %s, with %s of demand served on time."
        .formatted(Words.count(periods, "period"), about(cost), Figures.percent(fillRate));
  }

  /** The saving, and the reason where it is not simply the difference between the two costs. */
  String againstMrp(double saving, double stdError, double cost, double mrpCost) {
    double none = NO_DIFFERENCE * mrpCost;
    String verdict =
        Math.abs(saving) <= none
            ? "It costs the same as %s.".formatted(MRP)
            : (saving > 0 ? "It saves %s against %s.%s" : "It costs %s more than %s.%s")
                .formatted(
                    about(Math.abs(saving)),
                    MRP,
                    Math.abs(saving) < 2 * stdError ? " That may be chance." : "");
    double spentLess = mrpCost - cost;
    if (Math.abs(spentLess - saving) <= none || figure(spentLess).equals(figure(saving))) {
      return verdict;
    }
    return "%s That gives each credit for the stock that it ends with. Without that credit, it spends %s %s than MRP."
        .formatted(verdict, about(Math.abs(spentLess)), spentLess < 0 ? "more" : "less");
  }
}
