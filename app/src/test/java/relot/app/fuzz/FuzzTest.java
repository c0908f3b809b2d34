package relot.app.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import relot.app.fuzz.Inputs.Input;
import relot.model.InputException;

/**
 * Every mutated input ends in a result or a clear refusal. By itself this runs one fixed round, and
 * {@code scripts/fuzz} makes it go on for some minutes.
 */
class FuzzTest {
  private static final int INPUTS_A_TARGET = 100;
  private static final int HANG_SECONDS = 30;
  private static final int LONGEST_REFUSAL = 5_000;
  private static final Path SAVED = Path.of("target", "fuzz").toAbsolutePath();
  private static final Pattern JARGON =
      Pattern.compile("Exception|\\bjava\\.|\\bnull\\b|@\\p{XDigit}{6}");

  @TempDir Path folder;

  /** The first input of each, by where it was thrown. */
  private final Map<String, String> faults = new LinkedHashMap<>();

  private final Map<String, Integer> results = new LinkedHashMap<>();
  private boolean hasHung;

  @Test
  void eachInputEndsInAResultOrAClearRefusal() throws Exception {
    long seed = Long.getLong("fuzz.seed", 1);
    Instant end = Instant.now().plus(Duration.ofMinutes(Long.getLong("fuzz.minutes", 0)));
    var sources = new LinkedHashMap<Target, Inputs>();
    for (Target target : Target.ALL) {
      sources.put(
          target,
          new Inputs(
              target, seed * 1_000_003 + target.name().hashCode(), folder.resolve("scratch")));
    }
    int rounds = 0;
    while (!hasHung && (rounds < INPUTS_A_TARGET || Instant.now().isBefore(end))) {
      rounds++;
      for (Target target : Target.ALL) {
        run(target, sources.get(target).next(), "%s-%d-%d".formatted(target.name(), seed, rounds));
      }
    }
    System.out.printf(
        "Seed %d in a heap of %d MB: %d inputs, %d kinds of fault. Read to a result: %s%n",
        seed,
        Runtime.getRuntime().maxMemory() >> 20,
        rounds * Target.ALL.size(),
        faults.size(),
        results);
    assertThat(String.join("\n", faults.values())).isEmpty();
    assertThat(results).as("targets whose seeds can be read").hasSameSizeAs(Target.ALL);
  }

  private void run(Target target, Input input, String id) throws IOException, InterruptedException {
    Path file = Files.write(folder.resolve("input" + input.extension()), input.content());
    var reading =
        new FutureTask<>(
            () -> {
              target.reader().read(file);
              return true;
            });
    var thread = new Thread(reading);
    thread.setDaemon(true);
    thread.start();
    try {
      reading.get(HANG_SECONDS, TimeUnit.SECONDS);
      results.merge(target.name(), 1, Integer::sum);
    } catch (TimeoutException hang) {
      // Nothing can stop that thread, so the run ends with this round.
      hasHung = true;
      hang.setStackTrace(thread.getStackTrace());
      save(input, id, hang);
    } catch (ExecutionException e) {
      if (!(e.getCause() instanceof InputException refusal && isClear(refusal))) {
        save(input, id, e.getCause());
      }
    }
    Files.delete(file);
  }

  /** It names the file, is short enough to read, and shows nothing of the program's insides. */
  private boolean isClear(InputException refusal) {
    String message = String.valueOf(refusal.getMessage());
    return message.contains(folder.toString())
        && message.length() <= LONGEST_REFUSAL
        && !JARGON.matcher(message).find();
  }

  private void save(Input input, String id, Throwable fault) throws IOException {
    String kind =
        fault.getClass().getSimpleName()
            + Stream.of(fault.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("relot."))
                .limit(fault instanceof InputException ? 3 : 1)
                .toList();
    if (!faults.containsKey(kind)) {
      Path copy = Files.createDirectories(SAVED).resolve(id + input.extension());
      Files.write(copy, input.content());
      var trace = new StringWriter();
      fault.printStackTrace(new PrintWriter(trace));
      Files.writeString(SAVED.resolve(id + ".txt"), trace.toString().replaceAll("\\p{Cs}", "?"));
      faults.put(kind, "%s: %s %.300s".formatted(copy, kind, fault.getMessage()));
    }
  }
}
