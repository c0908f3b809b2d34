package relot.problems;

import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import relot.model.Distribution;
import relot.model.text.Words;

/** Reads {@code demand} or {@code returns} as one distribution for each period. */
final class DistributionReader {
  private DistributionReader() {}

  static List<Distribution> read(Field field, int periods) {
    if (!(field.node() instanceof Node.Mapping)) {
      return field.perPeriod(periods).stream()
          .<Distribution>map(value -> new Distribution.Known(value.amount()))
          .toList();
    }
    Section families = Section.of(field);
    if (families.entries().size() != 1) {
      throw field.error(
          "names %s. Give one of %s."
              .formatted(
                  Words.count(families.entries().size(), "distribution"),
                  Words.either(Keys.DISTRIBUTIONS)));
    }
    String family = families.entries().keySet().iterator().next();
    Section parameters = families.section(family);
    return switch (family) {
      case "normal" -> withSpread(parameters, periods, Distribution.Normal::new);
      case "negative_binomial" ->
          withSpread(parameters, periods, Distribution.NegativeBinomial::new);
      case "poisson" ->
          parameters.require("mean", "100").perPeriod(periods).stream()
              .<Distribution>map(mean -> new Distribution.Poisson(mean.amount()))
              .toList();
      default -> discrete(parameters, periods);
    };
  }

  private static List<Distribution> withSpread(
      Section parameters, int periods, BiFunction<Double, Double, Distribution> family) {
    List<Field> means = parameters.require("mean", "100").perPeriod(periods);
    List<Field> sds = parameters.require("sd", "30").perPeriod(periods);
    return IntStream.range(0, periods)
        .mapToObj(
            index -> {
              double mean = means.get(index).amount();
              double sd = sds.get(index).amount();
              return sds.get(index).place().blaming(() -> family.apply(mean, sd));
            })
        .toList();
  }

  private static List<Distribution> discrete(Section parameters, int periods) {
    Field values = parameters.require("values", "[4, 10, 18]");
    Field chances = parameters.require("probabilities", "[0.3, 0.5, 0.2]");
    if (!variesByPeriod(values) && !variesByPeriod(chances)) {
      return Collections.nCopies(periods, discrete(values, chances));
    }
    List<Field> valueLists = lists(values, periods);
    List<Field> chanceLists = lists(chances, periods);
    return IntStream.range(0, periods)
        .mapToObj(index -> discrete(valueLists.get(index), chanceLists.get(index)))
        .toList();
  }

  private static Distribution discrete(Field values, Field chances) {
    List<Double> amounts = values.items("entry").stream().map(Field::amount).toList();
    List<Double> probabilities = chances.items("entry").stream().map(Field::amount).toList();
    return chances.place().blaming(() -> new Distribution.Discrete(amounts, probabilities));
  }

  private static List<Field> lists(Field field, int periods) {
    return variesByPeriod(field) ? field.perPeriod(periods) : Collections.nCopies(periods, field);
  }

  private static boolean variesByPeriod(Field field) {
    return field.node() instanceof Node.Sequence list
        && list.items().stream().anyMatch(Node.Sequence.class::isInstance);
  }
}
