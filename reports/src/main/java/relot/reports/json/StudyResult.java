package relot.reports.json;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Optional;
import relot.runtime.run.RunView;
import relot.runtime.run.SetupTally;
import relot.schemas.avro.GapReport;
import relot.schemas.avro.GapSpread;
import relot.schemas.avro.IterationBounds;
import relot.schemas.avro.StudyPolicy;
import relot.schemas.avro.Training;

/** The paper's study so far, as docs/results.md describes it. */
public record StudyResult(
    @JsonUnwrapped Optional<Trained> trained,
    @JsonUnwrapped Optional<Gaps> gaps,
    List<Iteration> bounds,
    int scenarios,
    long seed,
    SetupTally.Summary setups) {

  public record StoppingTest(
      double lowerBound, double uub, double gapRatio, boolean converged, boolean crossed) {}

  public record Iteration(
      int iteration, @JsonUnwrapped StoppingTest test, double forwardMean, double forwardSd) {}

  public record Trained(
      @JsonUnwrapped StoppingTest reported,
      int iterations,
      int reportedIteration,
      double lastLowerBound,
      double policyCost) {}

  public record Gaps(
      double perfectInformation,
      Optional<Double> perfectInformationBound,
      Optional<Double> valueOfForesight,
      Optional<Double> valueOfReplanning,
      Optional<GapSpread> gap1,
      Optional<GapSpread> gap2,
      GapSpread gap3,
      GapSpread regret,
      int counted,
      @JsonProperty("final") boolean isFinal,
      int zeroOptima,
      int unproved,
      int solvedByOrtools,
      boolean proved) {}

  static StudyResult of(RunView view, RunView.Asked asked) {
    boolean policyProved = view.policy().map(StudyPolicy::getProved).orElse(true);
    return new StudyResult(
        view.policy()
            .filter(policy -> policy.getLast().getIteration() > 0)
            .map(StudyResult::trained),
        view.gaps().map(report -> gaps(report, policyProved)),
        iterations(view.bounds(Training.STUDY)),
        asked.scenarios(),
        asked.seed(),
        view.setups());
  }

  static List<Iteration> iterations(List<IterationBounds> all) {
    return all.stream()
        .map(
            bounds ->
                new Iteration(
                    bounds.getIteration(),
                    test(bounds),
                    bounds.getForwardMean(),
                    bounds.getForwardSd()))
        .toList();
  }

  private static Trained trained(StudyPolicy policy) {
    return new Trained(
        test(policy.getReported()),
        policy.getLast().getIteration(),
        policy.getReported().getIteration(),
        policy.getLast().getLowerBound(),
        policy.getPolicyCost());
  }

  private static Gaps gaps(GapReport report, boolean policyProved) {
    return new Gaps(
        report.getPerfectInformation(),
        Optional.ofNullable(report.getPerfectInformationBound()),
        Optional.ofNullable(report.getValueOfForesight()),
        Optional.ofNullable(report.getValueOfReplanning()),
        Optional.of(report.getGap1()).filter(gap -> report.getIterations() > 0),
        Optional.of(report.getGap2()).filter(gap -> report.getIterations() > 0),
        report.getGap3(),
        report.getRegret(),
        report.getCounted(),
        report.getFinal$(),
        report.getZeroOptima(),
        report.getUnproved(),
        report.getSolvedByOrtools(),
        report.getUnproved() == 0 && policyProved);
  }

  private static StoppingTest test(IterationBounds bounds) {
    return new StoppingTest(
        bounds.getLowerBound(),
        bounds.getUub(),
        bounds.getGapRatio(),
        bounds.getConverged(),
        bounds.getCrossed());
  }
}
