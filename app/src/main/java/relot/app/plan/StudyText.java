package relot.app.plan;

import static relot.app.text.Figures.money;
import static relot.app.text.Figures.percent;
import static relot.app.text.Figures.quantity;
import static relot.app.text.Figures.rounded;

import java.io.PrintWriter;
import java.util.List;
import relot.app.text.Prose;
import relot.app.text.Table;
import relot.runtime.run.RunView;
import relot.schemas.avro.GapReport;
import relot.schemas.avro.GapSpread;
import relot.schemas.avro.IterationBounds;
import relot.schemas.avro.StudyPolicy;
import relot.schemas.avro.Training;

/** A finished study in words: its iterations, what they came to, and the gaps. */
final class StudyText {
  private static final String INDENT = "  ";

  private static final int FIRST_ITERATIONS = 4;

  private StudyText() {}

  static void print(PrintWriter out, RunView view, boolean allIterations) {
    StudyPolicy policy = view.policy().orElseThrow();
    GapReport gaps = view.gaps().orElseThrow();
    if (gaps.getIterations() > 0) {
      printTraining(out, view, allIterations);
    }
    printGaps(out, gaps);
    if (gaps.getUnproved() > 0 || !policy.getProved()) {
      Prose.print(
          out,
          INDENT,
          "Warning: the time limit cut short the solves of %s scenarios%s, so these figures rest on plans that may not be optimal, and can differ from run to run. Raise --time-limit."
              .formatted(
                  quantity(gaps.getUnproved()),
                  policy.getProved() ? "" : " and the mean scenario"));
    }
  }

  private static void printTraining(PrintWriter out, RunView view, boolean allIterations) {
    StudyPolicy policy = view.policy().orElseThrow();
    out.printf(
        "%nThe paper's study: SDDP with the setups of each scenario's optimum fixed (%s in all)%n",
        quantity(view.gaps().orElseThrow().getScenarios()));
    printIterations(
        out, view.bounds(Training.STUDY), policy.getReported().getIteration(), allIterations);
    out.println();
    Prose.print(out, INDENT, verdict(policy));
    Prose.print(
        out,
        INDENT,
        "This policy's mean cost is %s. Its setups come from knowing the future, so no plant can follow it, and its lower bound is no bound on the real problem."
            .formatted(money(policy.getPolicyCost())));
  }

  private static void printIterations(
      PrintWriter out, List<IterationBounds> iterations, int reported, boolean all) {
    List<IterationBounds> shown =
        iterations.stream()
            .filter(
                bounds ->
                    all
                        || bounds.getIteration() <= FIRST_ITERATIONS
                        || bounds.getIteration() == reported)
            .toList();
    var table =
        new Table(
            "Iteration", "Lower bound", "Forward mean", "Forward sd", "UUB", "Gap ratio", "<");
    for (IterationBounds bounds : shown) {
      String test = bounds.getConverged() ? "converged" : bounds.getCrossed() ? "crossed" : "";
      String mark = bounds.getIteration() == reported ? " <- reported" : "";
      table.row(
          bounds.getIteration(),
          money(bounds.getLowerBound()),
          money(bounds.getForwardMean()),
          money(bounds.getForwardSd()),
          money(bounds.getUub()),
          gapRatio(bounds),
          (test + mark).strip());
    }
    table.print(out);
    if (shown.size() < iterations.size()) {
      long crossed = iterations.stream().filter(IterationBounds::getCrossed).count();
      out.printf(
          "  --all-iterations shows all %d%s.%n",
          iterations.size(), crossed > 0 ? ", of which " + crossed + " crossed" : "");
    }
    Prose.print(
        out,
        INDENT,
        "UUB is the top of the forward mean's 95% interval. Converged: the lower bound is inside that interval."
            + (iterations.stream().anyMatch(IterationBounds::getCrossed)
                ? " Crossed: it is above it, because backward steps mix the scenarios' setups and forward passes do not; --independent-draws makes the bounds meet."
                : ""));
  }

  private static String gapRatio(IterationBounds bounds) {
    return bounds.getLowerBound() > 0 ? percent(bounds.getGapRatio()) : "undefined";
  }

  private static String verdict(StudyPolicy policy) {
    IterationBounds reported = policy.getReported();
    String figures =
        "lower bound %s, UUB %s, gap ratio %s."
            .formatted(
                money(reported.getLowerBound()), money(reported.getUub()), gapRatio(reported));
    if (reported.getConverged()) {
      return "Of the converged iterations, %s has the least gap ratio: %s"
          .formatted(reported.getIteration(), figures);
    }
    return "No iteration converged%s, so the last is reported: %s"
        .formatted(reported.getCrossed() ? " and the bounds crossed" : "", figures);
  }

  private static void printGaps(PrintWriter out, GapReport gaps) {
    out.printf(
        "%nGaps: cost above each scenario's optimum. Those optima (perfect information) average %s.%n",
        money(gaps.getPerfectInformation()));
    var table = new Table("<", "Mean", "Sd", "<What is compared with the optimum");
    if (gaps.getIterations() > 0) {
      addGap(table, "gap1", gaps.getGap1(), "the reported UUB, which is the paper's measure");
      addGap(table, "gap2", gaps.getGap2(), "SDDP's lots for the mean scenario, never revised");
    }
    addGap(table, "gap3", gaps.getGap3(), "the optimal lots for the mean scenario, never revised");
    addGap(table, "regret", gaps.getRegret(), "the recommended policy, followed period by period");
    table.print(out);
    if (gaps.getValueOfForesight() != null && gaps.getValueOfReplanning() != null) {
      Prose.print(out, INDENT, meaning(gaps.getValueOfForesight(), gaps.getValueOfReplanning()));
    }
    if (gaps.getUnproved() > 0 && gaps.getPerfectInformationBound() != null) {
      out.printf(
          "  The true optima average at least %s.%n", money(gaps.getPerfectInformationBound()));
    }
    if (gaps.getZeroOptima() > 0) {
      out.printf(
          "  Left out, because their optimum is 0: %s of the scenarios.%n",
          quantity(gaps.getZeroOptima()));
    }
  }

  private static String meaning(double foresight, double replanning) {
    return "Over the horizon, knowing the future would save about %s, and never replanning would cost about %s more."
        .formatted(rounded(Math.max(0, foresight)), rounded(Math.max(0, replanning)));
  }

  private static void addGap(Table table, String name, GapSpread gap, String meaning) {
    table.row(name, percent(gap.getMean()), percent(gap.getSd()), meaning);
  }
}
