package relot.app.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import relot.model.InputException;

class PropertiesFileTest {
  @TempDir Path directory;

  @Test
  void aByteOrderMarkDoesNotHideTheFirstKey() throws IOException {
    Path file =
        Files.writeString(directory.resolve("a"), "\uFEFFsecurity.protocol=SSL\r\nkey = pâté\r\n");

    assertThat(PropertiesFile.read(file.toString(), "--kafka-config"))
        .isEqualTo(Map.of("security.protocol", "SSL", "key", "pâté"));
  }

  @Test
  void anotherEncodingIsRefusedRatherThanReadAsNoSecurity() throws IOException {
    Path file = Files.writeString(directory.resolve("a"), "security.protocol=SSL", UTF_16LE);

    assertThatThrownBy(() -> PropertiesFile.read(file.toString(), "--kafka-config"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Save it as UTF-8");
  }
}
