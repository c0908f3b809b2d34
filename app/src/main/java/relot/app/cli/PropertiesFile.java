package relot.app.cli;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import relot.model.InputException;

/** Reads a file of Kafka properties. Errors never quote it, since it holds secrets. */
public final class PropertiesFile {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private PropertiesFile() {}

  /** Empty when no file is named. */
  public static Map<String, String> read(@Nullable String file, String option) {
    if (file == null || file.isBlank()) {
      return Map.of();
    }
    Properties properties = new Properties();
    try {
      String text = Files.readString(Path.of(file));
      if (text.indexOf('\0') >= 0) {
        throw new CharacterCodingException();
      }
      properties.load(new StringReader(text.replace(BYTE_ORDER_MARK, "")));
    } catch (NoSuchFileException e) {
      throw new InputException("%s: no such file. Check %s.".formatted(file, option), e);
    } catch (CharacterCodingException e) {
      throw new InputException("%s is not UTF-8 text. Save it as UTF-8.".formatted(file), e);
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException(
          "%s cannot be read (%s). %s takes a file of key=value lines."
              .formatted(file, e.getMessage(), option),
          e);
    }
    Map<String, String> all = new HashMap<>();
    properties.stringPropertyNames().forEach(key -> all.put(key, properties.getProperty(key)));
    return all;
  }
}
