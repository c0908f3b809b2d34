package relot.reports.json;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import relot.schemas.avro.LotSizes;

/** The lots to start now. With a lead time it has the periods that they arrive for, from 1. */
public record Decision(
    @JsonUnwrapped LotSizes lots,
    Optional<Double> scrap,
    Optional<Integer> manufactureArrives,
    Optional<Integer> remanufactureArrives) {

  static Decision of(
      LotSizes lots, @Nullable Double scrap, int makingLeadTime, int remakingLeadTime) {
    boolean takesTime = makingLeadTime + remakingLeadTime > 0;
    return new Decision(
        lots,
        Optional.ofNullable(scrap),
        Optional.of(1 + makingLeadTime).filter(period -> takesTime),
        Optional.of(1 + remakingLeadTime).filter(period -> takesTime));
  }
}
