package relot.dashboard.http;

import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import io.javalin.http.UploadedFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
      List.of("kinds", "negative", "skip", "skip_bad_rows", "through", "units", "overlap", "ask");

  private final Context request;
  private final Path folder = Files.createTempDirectory(FOLDER);
  private final Map<String, List<Path>> byField = new HashMap<>();
  private int count;

  /**
   * @param fields those of a form that may hold files. A plain body is the first one's
   */
  Uploads(Context request, String... fields) throws IOException {
    this.request = request;
    try {
      if (request.req().getContentLengthLong() > LIMIT) {
        throw tooLarge();
      }
      if (!request.isMultipartFormData()) {
        keep(
            fields[0],
            Objects.requireNonNullElse(request.queryParam("name"), fields[0]),
            request.bodyInputStream());
        return;
      }
      for (Map.Entry<String, List<UploadedFile>> field : partsOf(request).entrySet()) {
        if (!List.of(fields).contains(field.getKey())) {
          throw new InputException(
              "the form has a file under %s. Send it under %s."
                  .formatted(Words.quoted(field.getKey()), Words.either(List.of(fields))));
        }
        for (UploadedFile file : field.getValue()) {
          try (InputStream content = file.content()) {
            keep(field.getKey(), file.filename(), content);
          }
        }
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

  /**
   * The query's settings, under the names of a problem file's keys. None can name a file.
   *
   * @param others the route's own parameters
   */
  SheetOptions options(String... others) {
    var columns = new LinkedHashMap<String, String>();
    var spelling = new HashMap<String, String>();
    var meanings = new HashMap<String, List<String>>();
    request
        .queryParamMap()
        .forEach(
            (name, values) -> {
              String key = name.replace('-', '_');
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
                            Words.quoted(name),
                            Words.either(
                                Stream.of(
                                        List.of("columns", "name"),
                                        SPELLING,
                                        MEANINGS,
                                        List.of(others))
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

  private static Map<String, List<UploadedFile>> partsOf(Context request) {
    try {
      return request.uploadedFileMap();
    } catch (Exception e) { // Javalin passes Jetty's checked exceptions on undeclared.
      throw new InputException(
          "the form cannot be read, or is larger than the limit of 500 MB. Send each file as a part with its name.",
          e);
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
