package relot.app.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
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

/** Follows the README's first look, and the tutorial. */
class TutorialIT {
  private static final Pattern STEP =
      Pattern.compile("```sh\n(.*)\n```\n(?:\n```text\n((?s).*?)```)?");
  private static final String ACCEPT = ".lot-table .button.primary";

  @TempDir Path folder;

  @Test
  void theReadmesFirstLookEndsInAnAcceptedLot() throws Exception {
    String readme = Files.readString(Path.of("../README.md"));
    try (var browser = new Browser();
        var up = start(List.of("up"))) {
      browser.open(up.http().toString());
      for (String control : List.of("a[href$=example]", "[name=check]", "[name=start]", ACCEPT)) {
        choose(browser, control, readme);
      }
      browser.awaitText(".outcome", "Accepted for");
      browser.follow("tr:has(.badge.good) a");
      browser.awaitText("#under-way", "units");
      browser.awaitText("#ledger", "Started");
      assertThat(browser.complaints()).isEmpty();
    }
  }

  @Test
  void theTutorialPrintsWhatItShowsAndEndsInReleasedLots() throws Exception {
    String tutorial = Files.readString(Path.of("../docs/tutorial.md"));
    List<MatchResult> steps = STEP.matcher(tutorial).results().toList();
    assertThat(steps).hasSize(tutorial.split("```sh", -1).length - 1);

    assertThat(new ProcessBuilder(words(steps.get(0))).start().waitFor()).isZero();
    try (var browser = new Browser();
        var up = start(args(steps.get(1)))) {
      assertShown(steps.get(1), up.ready().output());
      String broker = up.output().replaceFirst("(?s).*Kafka +(127\\S+).*", "$1");
      for (MatchResult step : steps.subList(2, steps.size() - 1)) {
        run(step, broker);
      }
      // The browser would give up on a plan sooner than the command does.
      assertThat(Result.of("lots", "--bootstrap", broker).out()).doesNotContain("misses any sales");
      browser.open(up.http().toString());
      choose(browser, ACCEPT, tutorial);
      browser.awaitText(".outcome", "Accepted for");
      assertThat(browser.complaints()).isEmpty();
      run(steps.get(steps.size() - 1), broker);
    }

    List<String> released = Files.readAllLines(folder.resolve("tutorial/released-lots.csv"));
    assertThat(tutorial).contains(released.get(0).replace("\uFEFF", "```csv\n"));
    assertThat(released.subList(1, released.size()))
        .isNotEmpty()
        .allMatch(lot -> lot.matches("lot/(\\w+)/.*,\\1,assembly,(re)?manufacture,[1-9].*"));
  }

  private RelotProcess start(List<String> up) {
    var args = new ArrayList<>(up);
    args.addAll(List.of("--port", "0", "--kafka-port", "0"));
    return RelotProcess.start(folder, args.toArray(String[]::new));
  }

  private static void choose(Browser browser, String control, String page) {
    assertThat(page).contains("**" + browser.find(control).getDomProperty("textContent") + "**");
    browser.click(control);
  }

  private void run(MatchResult step, String broker) throws IOException {
    var args = new ArrayList<>(args(step));
    args.addAll(List.of("--bootstrap", broker));
    Result result = Result.of(args.toArray(String[]::new));
    assertThat(result.exit()).as(result.err()).isZero();
    assertShown(step, result.out() + result.err());
  }

  /** An ellipsis stands for what depends on the day. */
  private static void assertShown(MatchResult step, String output) {
    for (String line : step.group(2).lines().toList()) {
      assertThat(output).containsPattern(Pattern.quote(line).replace("…", "\\E.*\\Q"));
    }
  }

  private List<String> args(MatchResult step) throws IOException {
    List<String> words = words(step);
    assertThat(words).startsWith("./relot");
    return words.subList(1, words.size());
  }

  private List<String> words(MatchResult step) throws IOException {
    var words = new ArrayList<String>();
    for (String word : step.group(1).split(" ", -1)) {
      if (word.endsWith("/*.csv")) {
        try (var files = Files.list(folder.resolve(word).getParent())) {
          files.map(Path::toString).sorted().forEach(words::add);
        }
      } else {
        words.add(
            word.startsWith("tutorial")
                ? folder.resolve(word).toString()
                : word.replace("examples/", "../examples/"));
      }
    }
    return words;
  }
}
