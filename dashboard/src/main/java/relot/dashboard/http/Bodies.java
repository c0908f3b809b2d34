package relot.dashboard.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import org.jspecify.annotations.Nullable;
import relot.model.input.ProblemFile;
import relot.reports.ReportFile;

/** Reads request bodies within the limit, and writes answers. */
final class Bodies {
  private static final int LIMIT = ProblemFile.MAX_BYTES;

  /** Most clients read no answer until they have sent everything, so some excess is let pass. */
  private static final long EXCESS_SKIPPED = 10L * LIMIT;

  private Bodies() {}

  static byte[] read(Context request) throws IOException {
    long announced = request.req().getContentLengthLong();
    if (announced > EXCESS_SKIPPED || (announced > LIMIT && request.header("Expect") != null)) {
      throw tooLarge();
    }
    InputStream in = request.bodyInputStream();
    byte[] body = in.readNBytes(LIMIT + 1);
    if (body.length > LIMIT) {
      long unused = in.skip(EXCESS_SKIPPED);
      throw tooLarge();
    }
    return body;
  }

  static void answer(Context request, JsonNode json) {
    request.contentType("application/json").result((json + "\n").getBytes(UTF_8));
  }

  /** Offers a file for download, under a name that no item can turn into a path or a header. */
  static void attach(Context request, String item, ReportFile file, JsonNode result) {
    String stem = item.replaceAll("[^\\p{L}\\p{N}]+", "-").replaceAll("^-|-$", "");
    String name = (stem.isEmpty() ? "" : stem + "-") + file.name();
    request.header(
        "Content-Disposition",
        "attachment; filename=\"%s\"; filename*=UTF-8''%s"
            .formatted(name.replaceAll("[^\\w.-]", "_"), URLEncoder.encode(name, UTF_8)));
    request.contentType(MediaTypes.of(file.name())).result(file.content().apply(result));
  }

  private static RuntimeException tooLarge() {
    return new ContentTooLargeResponse(
        "The body is larger than the limit of 10 MB. Shorten the problem, or send movements in several parts.");
  }

  static void answer(Context request, String field, @Nullable Object value) {
    answer(request, JsonNodeFactory.instance.objectNode().putPOJO(field, value));
  }
}
