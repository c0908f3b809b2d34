package relot.live.facts;

import java.util.Optional;
import relot.model.InputException;
import relot.planning.forecast.PlantProfile;
import relot.planning.rolling.Lineage;

/**
 * What an item knows from the others.
 *
 * @param fault why it cannot take over the item that it replaces
 */
public record OtherItems(PlantProfile plant, Lineage lineage, Optional<InputException> fault) {
  public static final OtherItems NONE =
      new OtherItems(PlantProfile.NONE, Lineage.NONE, Optional.empty());
}
