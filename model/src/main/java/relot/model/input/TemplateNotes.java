package relot.model.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import relot.model.Distribution;
import relot.model.Outcome;
import relot.model.Period;
import relot.model.Sampler;
import relot.model.Timing;
import relot.model.text.Words;

/** Tells the user where a resolved problem departs from its file. */
final class TemplateNotes {
  private static final double TOLERATED_DRIFT = 0.01;

  private TemplateNotes() {}

  static List<String> of(Template template) {
    var notes = new ArrayList<String>();
    defaultedFirstPeriod(template).ifPresent(notes::add);
    movedMean(template, "demand", Period::demand).ifPresent(notes::add);
    movedMean(template, "returns", Period::returns).ifPresent(notes::add);
    return List.copyOf(notes);
  }

  private static Optional<String> defaultedFirstPeriod(Template template) {
    Period first = template.periods().get(0);
    Outcome taken = template.firstOutcome();
    var guessed = new ArrayList<String>();
    if (template.firstDemand().isEmpty() && first.demand().sd() > 0) {
      guessed.add("demand " + Words.number(taken.demand()));
    }
    if (template.firstReturns().isEmpty() && first.returns().sd() > 0) {
      guessed.add("returns " + Words.number(taken.returns()));
    }
    if (guessed.isEmpty() || template.timing() != Timing.OBSERVE_FIRST) {
      return Optional.empty();
    }
    return Optional.of(
        "Period 1 is taken at the means (%s). Give what you have seen as first_period, or use timing: decide_first."
            .formatted(String.join(", ", guessed)));
  }

  private static Optional<String> movedMean(
      Template template, String name, Function<Period, Distribution> part) {
    var drawnMeans = new HashMap<Distribution, Double>();
    int firstDrawn = template.timing() == Timing.OBSERVE_FIRST ? 1 : 0;
    int moved = 0;
    int worst = 0;
    double worstDrift = 0;
    double worstMean = 0;
    for (int index = firstDrawn; index < template.periods().size(); index++) {
      Distribution stated = part.apply(template.periods().get(index));
      // Counts are drawn with exactly their mean.
      if (stated.sd() > 0
          && (stated instanceof Distribution.Poisson
              || stated instanceof Distribution.NegativeBinomial)) {
        continue;
      }
      double drawn =
          drawnMeans.computeIfAbsent(stated, key -> Sampler.of(key, template.wholeUnits()).mean());
      double drift = Math.abs(drawn - stated.mean()) / Math.max(stated.mean(), 1e-9);
      if (drift > TOLERATED_DRIFT) {
        moved++;
        if (drift > worstDrift) {
          worst = index;
          worstDrift = drift;
          worstMean = drawn;
        }
      }
    }
    if (moved == 0) {
      return Optional.empty();
    }
    Distribution stated = part.apply(template.periods().get(worst));
    double unrounded = Sampler.of(stated, false).mean();
    boolean cutOff = Math.abs(unrounded - stated.mean()) > Math.abs(worstMean - unrounded);
    return Optional.of(
        "The mean of %s moves by over 1%% in %s, from %s to %s in period %d, because %s"
            .formatted(
                name,
                Words.count(moved, "period"),
                Words.number(stated.mean()),
                Words.number(worstMean),
                worst + 1,
                cutOff
                    ? "negative draws become 0. negative_binomial suits so wide a spread better."
                    : "draws are rounded. Set whole_units: false to keep fractions."));
  }
}
