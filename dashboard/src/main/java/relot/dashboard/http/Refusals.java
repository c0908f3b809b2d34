package relot.dashboard.http;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.util.List;
import java.util.Set;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import relot.dashboard.edit.StaleException;
import relot.exports.sheets.Ambiguity;
import relot.model.InputException;
import relot.reports.json.RecordJson;
import relot.runtime.cluster.Cluster;
import relot.runtime.cluster.OperationalException;

/** Answers every error as {@code {"error": message}}. */
final class Refusals {
  private static final Logger LOG = LoggerFactory.getLogger(Refusals.class);

  /** A browser logs each of these as a fault, though to a page they are ordinary answers. */
  private static final Set<HttpStatus> ORDINARY =
      Set.of(HttpStatus.BAD_REQUEST, HttpStatus.NOT_FOUND, HttpStatus.CONFLICT);

  private Refusals() {}

  static void addTo(RoutesConfig routes, Cluster cluster) {
    routes.exception(
        InputException.class,
        (e, request) -> {
          ObjectNode json = errorOf(e);
          Ambiguity.in(e)
              .ifPresent(
                  doubt ->
                      json.putObject("doubt")
                          .put(
                              "finding", Uploads.withoutFolders(String.valueOf(doubt.getMessage())))
                          .set("questions", RecordJson.of(doubt.questions())));
          refuse(request, HttpStatus.BAD_REQUEST, json);
        });
    routes.exception(
        StaleException.class, (e, request) -> refuse(request, HttpStatus.CONFLICT, errorOf(e)));
    routes.exception(
        HttpResponseException.class,
        (e, request) -> refuse(request, HttpStatus.forStatus(e.getStatus()), errorOf(e)));
    for (var kind : List.of(KafkaException.class, OperationalException.class)) {
      routes.exception(
          kind,
          (e, request) ->
              refuse(request, HttpStatus.SERVICE_UNAVAILABLE, errorOf(cluster.explain(e))));
    }
    routes.exception(
        Exception.class,
        (e, request) -> {
          LOG.error("A request failed", e);
          refuse(
              request,
              HttpStatus.INTERNAL_SERVER_ERROR,
              error("The request failed. The dashboard's log says why."));
        });
  }

  private static ObjectNode errorOf(Exception reason) {
    return error(Uploads.withoutFolders(String.valueOf(reason.getMessage())));
  }

  private static ObjectNode error(String message) {
    return JsonNodeFactory.instance.objectNode().put("error", message);
  }

  private static void refuse(Context request, HttpStatus status, ObjectNode json) {
    Bodies.announceCloseAfterRefusal(request);
    if (ORDINARY.contains(status) && "errors=inline".equals(request.header("Prefer"))) {
      Bodies.answer(request.status(HttpStatus.OK), json.put("http_status", status.getCode()));
    } else {
      Bodies.answer(request.status(status), json);
    }
  }
}
