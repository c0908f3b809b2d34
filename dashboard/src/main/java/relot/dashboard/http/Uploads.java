package relot.dashboard.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import relot.exports.sheets.SheetOptions;
import relot.model.InputException;
import relot.model.text.Words;

/**
 * A request's files, in a temporary folder until it is answered. Readers go over each many times.
 */
final class Uploads implements AutoCloseable {
  /** One upload is read at a time, which bounds the memory. */
  static final Object READING = new Object();

  static final long LIMIT = 500L << 20;

  private static final String FOLDER = "relot-upload";
  private static final int LONGEST_NAME = 60;
  private static final List<String> SPELLING =
      List.of("date_order", "decimal", "delimiter", "encoding", "sheet");
  private static final List<String> MEANINGS =
      List.of(
          "kinds",
          "negative",
          "skip",
          "skip_bad_rows",
          "through",
          "units",
          "overlap",
          "weeks",
          "fiscal_year",
          "ask");

  private final Parameters parameters;
  private final Path folder;
  private final Map<String, List<Path>> byField = new HashMap<>();
  private int count;

  /**
   * @param fields those of a form that may hold files. A plain body is the first one's
   */
  Uploads(Context request, String... fields) throws IOException {
    parameters = Parameters.of(request);
    folder = Files.createTempDirectory(FOLDER);
    try {
      if (request.req().getContentLengthLong() > LIMIT) {
        throw tooLarge();
      }
      if (!request.isMultipartFormData()) {
        keep(fields[0], parameters.get("name").orElse(fields[0]), request.bodyInputStream());
        return;
      }
      for (Part part : partsOf(request)) {
        take(part, List.of(fields));
      }
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Leaves only the names that the user knows. */
  static String withoutFolders(String text) {
    return text.replaceAll(
        Pattern.quote(Path.of(System.getProperty("java.io.tmpdir"), FOLDER).toString())
            + "\\d+[/\\\\]\\d+[/\\\\]",
        "");
  }

  List<Path> under(String field) {
    return byField.getOrDefault(field, List.of());
  }

  Optional<Path> single(String field) {
    if (under(field).size() > 1) {
      throw new InputException(
          "the form has %d files under %s. Send one.".formatted(under(field).size(), field));
    }
    return under(field).stream().findFirst();
  }

  /**
   * The settings, under the names of a problem file's keys. None can name a file, and any other
   * parameter is refused.
   *
   * @param others the route's own parameters
   */
  SheetOptions options(String... others) {
    var columns = new LinkedHashMap<String, String>();
    var spelling = new HashMap<String, String>();
    var meanings = new HashMap<String, List<String>>();
    parameters.forEach(
        (key, values) -> {
          if (key.equals("columns")) {
            values.stream()
                .flatMap(pairs -> Stream.of(pairs.split(",(?=[^,=]+=)", -1)))
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> columns.put(pair[0], pair.length > 1 ? pair[1] : ""));
          } else if (SPELLING.contains(key)) {
            spelling.put(key, values.get(values.size() - 1));
          } else if (MEANINGS.contains(key)) {
            meanings.put(
                key,
                key.equals("skip_bad_rows") && values.equals(List.of(""))
                    ? List.of("true")
                    : values);
          } else if (!key.equals("name") && !List.of(others).contains(key)) {
            throw new InputException(
                "there is no setting %s. Give %s."
                    .formatted(
                        Words.quoted(key),
                        Words.either(
                            Stream.of(
                                    List.of("columns", "name"), SPELLING, MEANINGS, List.of(others))
                                .flatMap(List::stream)
                                .toList())));
          }
        });
    List.of("returns", "forecast")
        .forEach(field -> meanings.put(field, under(field).stream().map(Path::toString).toList()));
    return SheetOptions.parse(columns, spelling).withMeanings(meanings);
  }

  @Override
  public void close() throws IOException {
    Utils.delete(folder.toFile());
  }

  private static Collection<Part> partsOf(Context request) {
    try {
      request.uploadedFiles(); // Parses the form within the configured limits.
      return request.req().getParts();
    } catch (Exception e) { // Javalin passes Jetty's checked exceptions on undeclared.
      throw new InputException(
          "the form cannot be read, or is larger than the limit of 500 MB. Send each file as a part with its name.",
          e);
    }
  }

  private void take(Part part, List<String> fileFields) throws IOException {
    String field = Objects.requireNonNullElse(part.getName(), "");
    String fileName = part.getSubmittedFileName();
    try (InputStream content = part.getInputStream()) {
      if (fileName != null && fileFields.contains(field)) {
        keep(field, fileName, content);
      } else if (fileName != null) {
        throw new InputException(
            "the form has a file under %s. Send it under %s."
                .formatted(Words.quoted(field), Words.either(fileFields)));
      } else if (fileFields.contains(field)) {
        throw new InputException(
            "the form has text under %s, and no file. Send it with its file name, as curl -F %s=@FILE does."
                .formatted(field, field));
      } else {
        parameters.add(field, new String(content.readAllBytes(), UTF_8));
      }
    }
  }

  /** A file keeps its name, which may be all that says that it holds returns. */
  private void keep(String field, String given, InputStream content) throws IOException {
    String name = given.replaceAll("(?s)^.*[/\\\\]|\\p{Cc}|^\\.+", "");
    name = name.isBlank() ? field : name.substring(Math.max(0, name.length() - LONGEST_NAME));
    Path own = Files.createDirectory(folder.resolve(String.valueOf(count++)));
    Path path;
    try {
      path = own.resolve(name);
    } catch (InvalidPathException beyondTheLocale) {
      path = own.resolve(name.replaceAll("[^ -~]", "_"));
    }
    try (OutputStream out = Files.newOutputStream(path)) {
      byte[] block = new byte[1 << 16];
      long size = 0;
      for (int read = content.read(block); read >= 0; read = content.read(block)) {
        size += read;
        if (size > LIMIT) {
          throw tooLarge();
        }
        out.write(block, 0, read);
      }
    }
    byField.computeIfAbsent(field, key -> new ArrayList<>()).add(path);
  }

  private static RuntimeException tooLarge() {
    return new ContentTooLargeResponse(
        "The upload is larger than the limit of 500 MB. Pack it as zip or gzip, or send it in parts by date.");
  }
}
