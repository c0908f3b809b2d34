package relot.dashboard.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.Map;
import java.util.Optional;
import relot.model.InputException;
import relot.model.input.ProblemFile;
import relot.reports.ReportFile;
import relot.reports.json.RecordJson;

/** Reads request bodies within the limit, and writes answers. */
final class Bodies {
  private static final int LIMIT = ProblemFile.MAX_BYTES;

  private static final long EXCESS_SKIPPED = 10L * LIMIT;

  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private Bodies() {}

  static byte[] read(Context request) throws IOException {
    long announced = request.req().getContentLengthLong();
    if (announced > EXCESS_SKIPPED || (announced > LIMIT && request.header("Expect") != null)) {
      throw tooLarge();
    }
    byte[] body = request.bodyInputStream().readNBytes(LIMIT + 1);
    if (body.length > LIMIT) {
      throw tooLarge();
    }
    return body;
  }

  /**
   * A connection is closed if its request was not read to the end, which can cost the client this
   * answer or its next one. So the rest is skipped, or else the client is told of the close.
   */
  static void skipUnread(Context request) {
    // A client that asked first may not have sent its body at all.
    if (hasBody(request) && (request.header("Expect") != null || !skipsToEnd(request))) {
      request.header("Connection", "close");
    }
  }

  /** Jetty drops the connection of a body that it gave up on, even one that seems to have ended. */
  static void announceCloseAfterRefusal(Context request) {
    if (hasBody(request)) {
      request.header("Connection", "close");
    }
  }

  private static boolean hasBody(Context request) {
    return request.req().getContentLengthLong() > 0 || request.header("Transfer-Encoding") != null;
  }

  private static boolean skipsToEnd(Context request) {
    try {
      return request.req().getContentLengthLong() <= EXCESS_SKIPPED
          && request.bodyInputStream().skip(EXCESS_SKIPPED) < EXCESS_SKIPPED;
    } catch (IOException | IllegalStateException brokenOff) {
      return false;
    }
  }

  static JsonNode json(Context request) throws IOException {
    try {
      return JSON.readTree(read(request));
    } catch (JsonProcessingException e) {
      throw InputException.at(
          "body",
          e.getLocation() == null ? 1 : e.getLocation().getLineNr(),
          "this is not valid JSON. /api/openapi.json shows what the route takes.");
    }
  }

  /** The revision that an edit was made on, if the caller says. */
  static Optional<String> revisionSeen(Context request) {
    return Optional.ofNullable(request.header("If-Match"))
        .filter(tag -> !tag.equals("*"))
        .map(tag -> tag.replaceAll("^W/|\"", ""));
  }

  static void answerProblem(Context request, JsonNode problem, String revision) {
    answer(request.header("ETag", '"' + revision + '"'), problem);
  }

  /** The reply is a record, or JSON in a format of its own. */
  static void answer(Context request, Object reply) {
    request.contentType("application/json").result((RecordJson.of(reply) + "\n").getBytes(UTF_8));
  }

  /** Offers a file for download, under a name that no item can turn into a path or a header. */
  static void attach(Context request, String item, ReportFile file, Object result) {
    String stem = item.replaceAll("[^\\p{L}\\p{N}]+", "-").replaceAll("^-|-$", "");
    String name = (stem.isEmpty() ? "" : stem + "-") + file.name();
    request.header(
        "Content-Disposition",
        "attachment; filename=\"%s\"; filename*=UTF-8''%s"
            .formatted(name.replaceAll("[^\\w.-]", "_"), URLEncoder.encode(name, UTF_8)));
    request
        .contentType(MediaTypes.of(file.name()))
        .result(file.content().apply(RecordJson.of(result)));
  }

  private static RuntimeException tooLarge() {
    return new ContentTooLargeResponse(
        "The body is larger than the limit of 10 MB. Shorten the problem, or send movements in several parts.");
  }

  static void answer(Context request, String field, Object value) {
    answer(request, Map.of(field, value));
  }
}
