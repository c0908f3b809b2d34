package relot.model;

import java.util.List;

/** How much demand, or how many returns, a period may bring. {@link Sampler} draws from it. */
public sealed interface Distribution {
  Distribution ZERO = new Known(0);

  /** The mean as stated, before draws are rounded or cut off at 0. */
  double mean();

  double sd();

  /** A value known in advance. It is never rounded. */
  record Known(double mean) implements Distribution {
    public Known {
      Amounts.require("a known quantity", mean);
    }

    @Override
    public double sd() {
      return 0;
    }
  }

  /** Negative draws become 0. */
  record Normal(double mean, double sd) implements Distribution {
    public Normal {
      Amounts.require("mean", mean);
      Amounts.require("sd", sd);
    }
  }

  /** Counts whose variance equals their mean. */
  record Poisson(double mean) implements Distribution {
    public Poisson {
      Amounts.require("mean", mean);
    }

    @Override
    public double sd() {
      return Math.sqrt(mean);
    }
  }

  /** Lumpy counts, whose variance is at least their mean. At equality it is Poisson. */
  record NegativeBinomial(double mean, double sd) implements Distribution {
    public NegativeBinomial {
      Amounts.require("mean", mean);
      Amounts.require("sd", sd);
      if (sd * sd < mean * (1 - 1e-9)) {
        throw new InputException(
            "negative_binomial has sd %s, below the square root of its mean %s. Raise sd, or use poisson or normal."
                .formatted(sd, mean));
      }
      if (mean == 0 && sd > 0) {
        throw new InputException(
            "negative_binomial has mean 0 but sd %s. Give a positive mean, or sd 0.".formatted(sd));
      }
    }
  }

  /** Listed values, each with its probability. */
  record Discrete(List<Double> values, List<Double> probabilities) implements Distribution {
    public Discrete {
      values = List.copyOf(values);
      probabilities = List.copyOf(probabilities);
      if (values.isEmpty() || values.size() != probabilities.size()) {
        throw new InputException(
            "discrete has %d values and %d probabilities. Give at least one value, and one probability for each."
                .formatted(values.size(), probabilities.size()));
      }
      values.forEach(value -> Amounts.require("a discrete value", value));
      probabilities.forEach(probability -> Amounts.require("a probability", probability));
      double total = probabilities.stream().mapToDouble(Double::doubleValue).sum();
      if (Math.abs(total - 1) > 1e-6) {
        throw new InputException(
            "probabilities sum to " + (float) total + ". Change them so that they sum to 1.");
      }
    }

    @Override
    public double mean() {
      double mean = 0;
      for (int i = 0; i < values.size(); i++) {
        mean += probabilities.get(i) * values.get(i);
      }
      return mean;
    }

    @Override
    public double sd() {
      double mean = mean();
      double variance = 0;
      for (int i = 0; i < values.size(); i++) {
        variance += probabilities.get(i) * Math.pow(values.get(i) - mean, 2);
      }
      return Math.sqrt(variance);
    }
  }
}
