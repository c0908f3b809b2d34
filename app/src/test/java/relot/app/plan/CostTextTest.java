package relot.app.plan;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CostTextTest {
  private final CostText simulated = CostText.of(626_037, 766);

  @Test
  void onlyASimulatedCostIsRounded() {
    assertThat(simulated.about(626_037)).isEqualTo("about 626,000");
    assertThat(CostText.of(626_037, 0).about(626_037)).isEqualTo("626,037.00");
  }

  @Test
  void aSavingThatIsTheDifferenceOfTheCostsNeedsNoReason() {
    assertThat(simulated.againstMrp(802.16, 24, 626_037, 626_839))
        .isEqualTo(
            "It saves about 802 against MRP, which plans for mean demand with a safety stock.");
  }

  @Test
  void anyOtherSavingSaysWhyItIsNot() {
    assertThat(simulated.againstMrp(802.16, 24, 626_037, 625_727))
        .startsWith("It saves about 802")
        .contains("credit for the stock that it ends with", "spends about 310 more than MRP");
  }

  @Test
  void aLossWithinTwoErrorsMayBeChance() {
    assertThat(simulated.againstMrp(-40, 24, 626_037, 625_997))
        .startsWith("It costs about 40 more than MRP")
        .endsWith("That may be chance.");
  }
}
