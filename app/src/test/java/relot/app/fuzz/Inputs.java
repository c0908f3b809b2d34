package relot.app.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Makes one target's files: mutated seeds, and for sheets also workbooks and archives of them. */
final class Inputs {
  private static final List<String> NAMES =
      List.of("Sales", "Returns", "2026", "Forecast", "Stock", "Open orders", "Übersicht");

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Input(String extension, byte[] content) {}

  private final Path scratch;
  private final Random random;
  private final String extension;
  private final List<String> seeds;
  private final Mutator mutator;

  Inputs(Target target, long seed, Path scratch) throws IOException {
    this.scratch = scratch;
    random = new Random(seed);
    extension = target.extension();
    seeds = target.seeds();
    mutator = new Mutator(random, seeds);
  }

  Input next() throws IOException {
    Input input =
        switch (extension.equals(".csv") ? random.nextInt(12) : -1) {
          case 0, 1, 2 -> new Input(".xlsx", workbook());
          case 3, 4 -> new Input(".zip", archive());
          case 5 -> gzipped(next());
          default -> new Input(extension, encoded(mutator.any(seeds)));
        };
    return random.nextInt(8) == 0
        ? new Input(input.extension, mutator.bytes(input.content))
        : input;
  }

  private byte[] encoded(String seed) {
    return mutator
        .text(seed)
        .getBytes(random.nextInt(20) > 0 ? UTF_8 : mutator.any(List.of(UTF_16, ISO_8859_1)));
  }

  /** Exports of one seed overlap, as those of two weeks do. */
  private byte[] archive() throws IOException {
    var files = new LinkedHashMap<String, byte[]>();
    String seed = mutator.any(seeds);
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      Input file = random.nextInt(4) == 0 ? next() : new Input(extension, encoded(seed));
      files.put(mutator.any(NAMES) + left + file.extension, file.content);
    }
    return zipped(files);
  }

  private byte[] workbook() throws IOException {
    var saved = new ByteArrayOutputStream();
    try (var workbook = new Workbook(saved, "fuzz", null)) {
      for (int left = random.nextInt(4) == 0 ? 2 : 1; left > 0; left--) {
        fill(workbook.newWorksheet(mutator.any(NAMES)), mutator.text(mutator.any(seeds)));
      }
    }
    var parts = new LinkedHashMap<String, byte[]>();
    try (var zip = new ZipFile(Files.write(scratch, saved.toByteArray()).toFile())) {
      for (ZipEntry part : zip.stream().toList()) {
        parts.put(part.getName(), zip.getInputStream(part).readAllBytes());
      }
    }
    // It holds the time of writing, and a seed must give the same bytes each time.
    parts.remove("docProps/core.xml");
    List<String> read = parts.keySet().stream().filter(name -> name.startsWith("xl/")).toList();
    while (random.nextBoolean()) {
      parts.computeIfPresent(
          random.nextBoolean() ? "xl/worksheets/sheet1.xml" : mutator.any(read),
          (name, xml) ->
              switch (random.nextInt(12)) {
                case 0 -> null;
                case 1, 2 -> mutator.bytes(xml);
                default -> mutator.xml(new String(xml, UTF_8)).getBytes(UTF_8);
              });
    }
    return zipped(parts);
  }

  private static void fill(Worksheet sheet, String text) {
    String[] lines = text.split("\n", 300);
    for (int row = 0; row < lines.length; row++) {
      String[] cells = lines[row].split("[,;]", 300);
      for (int column = 0; column < cells.length; column++) {
        String cell = cells[column];
        if (cell.matches("-?\\d{1,9}(\\.\\d+)?")) {
          sheet.value(row, column, Double.parseDouble(cell));
        } else if (cell.matches("20\\d\\d-(0[1-9]|1[0-2])-(0[1-9]|1\\d|2[0-8])")) {
          sheet.value(row, column, LocalDate.parse(cell));
          sheet.style(row, column).format("yyyy-mm-dd").set();
        } else if (!cell.isEmpty()) {
          sheet.value(row, column, cell);
        }
      }
    }
  }

  private static byte[] zipped(Map<String, byte[]> files) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(packed)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        var entry = new ZipEntry(file.getKey());
        entry.setTimeLocal(LocalDate.of(2026, 1, 1).atStartOfDay());
        zip.putNextEntry(entry);
        zip.write(file.getValue());
      }
    }
    return packed.toByteArray();
  }

  private static Input gzipped(Input plain) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var gzip = new GZIPOutputStream(packed)) {
      gzip.write(plain.content);
    }
    return new Input(plain.extension + ".gz", packed.toByteArray());
  }
}
