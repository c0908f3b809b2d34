package relot.exports.sheets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import relot.exports.sheets.Unpacker.Plain;
import relot.model.InputException;

class UnpackerTest {
  private static final int CHECKSUM = 16;
  private static final int UNPACKED_SIZE = 24;

  @TempDir Path folder;

  @Test
  void namesAreThoseThatTheUserGaveAndNoCopyStays() throws IOException {
    var zip =
        new PackedFile()
            .with("2026\\Rücksendungen.csv", "a")
            .with("./Devoluções.csv", "a")
            .with("2026\\~$open.xlsx", "a")
            .with("__MACOSX/._a.csv", "a")
            .with("Thumbs.db", "a");
    for (Charset names : List.of(Charset.forName("IBM850"), UTF_8)) {
      Path path = zip.write(folder.resolve("all.zip"), names);
      List<Plain> files;
      try (var unpacker = new Unpacker()) {
        files = unpacker.open(path);
      }
      assertThat(files)
          .map(Plain::source)
          .containsExactly(path + "/2026/Rücksendungen.csv", path + "/./Devoluções.csv");
      assertThat(files).allSatisfy(file -> assertThat(file.path()).doesNotExist());
    }
  }

  @Test
  void tooManyFilesAreRefused() throws IOException {
    refused(files(5_001), "limit of 5,000 packed files");
    refused(files(80_000), "list of its packed files");
  }

  @Test
  void whatTheDirectoryStatesIsChecked() throws IOException {
    refused(stating(files(3), UNPACKED_SIZE, Integer.MAX_VALUE), "limit of 4 GB");
    refused(stating(files(1), CHECKSUM, 0), "checksum of '0.csv'");
    Path book = PackedFile.workbook("").write(folder.resolve("book.xlsx"));
    assertThatThrownBy(() -> PackedFile.rowsOf(stating(book, UNPACKED_SIZE, 9)))
        .hasMessageContaining("damaged");
  }

  private Path files(int count) throws IOException {
    var zip = new PackedFile();
    IntStream.range(0, count).forEach(at -> zip.with(at + ".csv", "a"));
    return zip.write(folder.resolve("all.zip"));
  }

  /** Overwrites a field in each of the directory's entries. */
  private static Path stating(Path zip, int offset, int value) throws IOException {
    var bytes = ByteBuffer.wrap(Files.readAllBytes(zip)).order(ByteOrder.LITTLE_ENDIAN);
    String text = new String(bytes.array(), ISO_8859_1);
    for (int at = text.indexOf("PK\1\2"); at >= 0; at = text.indexOf("PK\1\2", at + 1)) {
      bytes.putInt(at + offset, value);
    }
    return Files.write(zip, bytes.array());
  }

  private static void refused(Path zip, String complaint) {
    try (var unpacker = new Unpacker()) {
      assertThatThrownBy(() -> unpacker.open(zip))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("all.zip: ", complaint);
    }
  }
}
