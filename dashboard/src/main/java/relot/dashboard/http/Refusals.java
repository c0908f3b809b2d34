package relot.dashboard.http;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import relot.desk.edit.StaleException;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.ShownTable;
import relot.model.InputException;
import relot.runtime.cluster.Cluster;
import relot.runtime.cluster.OperationalException;

/** Answers every error as {@code {"error": message}}. */
final class Refusals {
  private static final Logger LOG = LoggerFactory.getLogger(Refusals.class);

  /** A browser logs each of these as a fault, though to a page they are ordinary answers. */
  private static final Set<HttpStatus> ORDINARY =
      Set.of(HttpStatus.BAD_REQUEST, HttpStatus.NOT_FOUND, HttpStatus.CONFLICT);

  /**
   * The answer to a request that failed.
   *
   * @param tables those that it is about, as far as they were understood
   * @param httpStatus present where the caller has asked for errors inline
   */
  public record Refusal(
      String error,
      Optional<Doubt> doubt,
      Optional<List<ShownTable>> tables,
      Optional<Integer> httpStatus) {}

  public record Doubt(String finding, List<Ambiguity.Question> questions) {}

  private Refusals() {}

  static void addTo(RoutesConfig routes, Cluster cluster) {
    routes.exception(
        InputException.class, (e, request) -> refuse(request, HttpStatus.BAD_REQUEST, e));
    routes.exception(StaleException.class, (e, request) -> refuse(request, HttpStatus.CONFLICT, e));
    routes.exception(
        HttpResponseException.class,
        (e, request) -> refuse(request, HttpStatus.forStatus(e.getStatus()), e));
    for (var kind : List.of(KafkaException.class, OperationalException.class)) {
      routes.exception(
          kind,
          (e, request) -> refuse(request, HttpStatus.SERVICE_UNAVAILABLE, cluster.explain(e)));
    }
    routes.exception(
        Exception.class,
        (e, request) -> {
          LOG.error("A request failed", e);
          refuse(
              request,
              HttpStatus.INTERNAL_SERVER_ERROR,
              new OperationalException("The request failed. The dashboard's log says why.", e));
        });
  }

  private static void refuse(Context request, HttpStatus status, Exception reason) {
    Bodies.announceCloseAfterRefusal(request);
    boolean inline = ORDINARY.contains(status) && "errors=inline".equals(request.header("Prefer"));
    Optional<Ambiguity> ambiguity =
        reason instanceof InputException bad ? Ambiguity.in(bad) : Optional.empty();
    Bodies.answer(
        request.status(inline ? HttpStatus.OK : status),
        new Refusal(
            messageOf(reason),
            ambiguity
                .filter(open -> !open.questions().isEmpty())
                .map(open -> new Doubt(messageOf(open), open.questions())),
            ambiguity.map(Ambiguity::tables).filter(tables -> !tables.isEmpty()),
            Optional.of(status.getCode()).filter(code -> inline)));
  }

  private static String messageOf(Exception reason) {
    return Uploads.withoutFolders(String.valueOf(reason.getMessage()));
  }
}
