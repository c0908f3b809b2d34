package relot.app.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import relot.app.testing.RelotProcess;
import relot.app.testing.Result;

/** Runs the tutorial's commands, and finds in their output each line that it shows of it. */
class TutorialIT {
  private static final Pattern STEP =
      Pattern.compile("```sh\n\\./relot (.*)\n```\n\n```text\n((?s).*?)```");

  @TempDir Path folder;

  @Test
  void eachCommandPrintsWhatIsShown() throws Exception {
    String tutorial = Files.readString(Path.of("../docs/tutorial.md"));
    List<MatchResult> steps = STEP.matcher(tutorial).results().toList();
    assertThat(steps).hasSize(tutorial.split("```sh", -1).length - 1);

    for (MatchResult step : steps) {
      var args =
          new ArrayList<>(
              List.of(
                  step.group(1)
                      .replace("examples/", "../examples/")
                      .replaceAll("--(out|data) ", "$0" + folder + "/")
                      .split(" ", -1)));
      assertThat(args.get(0).equals("up") ? followInTheBrowser(args, tutorial) : run(args))
          .contains(step.group(2).lines().filter(line -> !line.isBlank()).toList());
    }
  }

  private static String run(List<String> args) {
    Result result = Result.of(args.toArray(String[]::new));
    assertThat(result.exit()).as(result.err()).isZero();
    return result.out();
  }

  private String followInTheBrowser(List<String> args, String tutorial) throws Exception {
    args.addAll(List.of("--port", "0", "--kafka-port", "0"));
    try (var browser = new Browser();
        var up = RelotProcess.start(folder, args.toArray(String[]::new))) {
      browser.open(up.http().toString());
      for (String control :
          List.of(
              "a[href$=example]", "[name=check]", "[name=start]", ".lot-table .button.primary")) {
        String label = browser.find(control).getDomProperty("textContent");
        assertThat(tutorial).contains("**" + label + "**");
        browser.click(control);
      }
      browser.awaitText(".outcome", "Accepted for");
      browser.follow("tr:has(.badge.good) a");
      browser.awaitText("#under-way", "units");
      browser.awaitText("#ledger", "Started");
      assertThat(browser.complaints()).isEmpty();
      return up.output();
    }
  }
}
