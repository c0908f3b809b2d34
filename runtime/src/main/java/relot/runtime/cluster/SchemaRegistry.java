package relot.runtime.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import relot.model.InputException;
import relot.model.text.Words;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.UnreadableRecordException;

/**
 * A client of Confluent's schema registry API. An id never changes its meaning, so each is asked
 * for once. It is safe for use by several threads.
 */
public final class SchemaRegistry {
  private static final Logger LOG = LoggerFactory.getLogger(SchemaRegistry.class);
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Duration TIMEOUT = Duration.ofSeconds(5);
  private static final String OWN_SETTINGS = "schema.registry.";

  private final String url;
  private final Optional<String> login;
  private final HttpClient http;
  private final Map<String, Integer> idsBySubject = new ConcurrentHashMap<>();
  private final Map<Integer, Optional<Schema>> schemasById = new ConcurrentHashMap<>();
  private volatile @Nullable String trouble;

  /** The registry did not answer, or had a fault of its own, so waiting may mend it. */
  private static final class Away extends IOException {
    private static final long serialVersionUID = 1L;
  }

  private record Reply(int status, JsonNode body) {}

  /**
   * Nothing is contacted.
   *
   * @param properties the operator's, with the login and TLS under the names that Confluent's
   *     clients use
   */
  public SchemaRegistry(String address, Map<String, String> properties) {
    URI uri = checked(address);
    var own = new HashMap<String, String>();
    properties.forEach(
        (key, value) -> {
          if (key.startsWith(OWN_SETTINGS)) {
            own.put(key.substring(OWN_SETTINGS.length()), value);
          }
        });
    url = uri.toString().replace(uri.getRawUserInfo() + "@", "").replaceFirst("/+$", "");
    login =
        Optional.ofNullable(uri.getUserInfo())
            .or(() -> Optional.ofNullable(own.get("basic.auth.user.info")))
            .or(() -> Optional.ofNullable(properties.get("basic.auth.user.info")));
    http =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .sslContext(tls(own))
            .build();
  }

  /**
   * Registers every schema that relot writes or takes, so that no later write needs the registry.
   */
  public void registerAll(Cluster cluster) {
    Topics.FRAMED.forEach(topic -> idOf(cluster, topic));
    for (Topic<?> topic : Topics.FED) {
      String subject = subjectOf(cluster, topic);
      if (ask("GET", "/subjects/%s/versions".formatted(subject), Map.of()).status == 404) {
        idOf(cluster, topic);
        // A connector's schemas go under the same subject, and are no versions of relot's.
        if (ask("PUT", "/config/" + subject, Map.of("compatibility", "NONE")).status == 403) {
          LOG.warn(
              "Set the compatibility of {} to NONE, or the registry may refuse a connector's schema.",
              subject);
        }
      }
    }
  }

  /** Whether a key of the operator's properties is about the registry. */
  public static boolean isSetting(String key) {
    return key.startsWith(OWN_SETTINGS) || key.startsWith("basic.auth.");
  }

  /** Why the last request failed, if it did. */
  public Optional<String> trouble() {
    return Optional.ofNullable(trouble);
  }

  /** Whether waiting may mend the error. */
  public static boolean isAway(OperationalException error) {
    return error.getCause() instanceof Away;
  }

  int idOf(Cluster cluster, Topic<?> topic) {
    return idsBySubject.computeIfAbsent(
        subjectOf(cluster, topic),
        subject -> {
          Map<String, String> schema = Map.of("schema", topic.codec().schema().toString());
          Reply reply = ask("POST", "/subjects/%s/versions".formatted(subject), schema);
          if (reply.status == 403) {
            // Where only a deployment may register schemas, they can still be looked up.
            reply = ask("POST", "/subjects/" + subject, schema);
          }
          if (!reply.body.path("id").isInt()) {
            throw refusal(reply, "take the schema of " + subject);
          }
          return reply.body.path("id").intValue();
        });
  }

  /**
   * The Avro schema with an id, or empty if the id is that of a JSON schema.
   *
   * @throws UnreadableRecordException if it is neither
   * @throws OperationalException if the registry does not say
   */
  Optional<Schema> schemaOf(int id) {
    return schemasById.computeIfAbsent(id, this::fetch);
  }

  private Optional<Schema> fetch(int id) {
    Reply reply = id < 0 ? null : ask("GET", "/schemas/ids/" + id, Map.of());
    if (reply == null || (reply.status == 404 && reply.body.has("error_code"))) {
      throw new UnreadableRecordException(
          "The value is in Confluent's framing, with schema %d, which the registry at %s does not have. Give relot and the producer the same registry."
              .formatted(id, url));
    }
    if (!reply.body.has("schema")) {
      throw refusal(reply, "give schema " + id);
    }
    String type = reply.body.path("schemaType").asText("AVRO");
    try {
      return type.equals("JSON")
          ? Optional.empty()
          : Optional.of(
              new Schema.Parser()
                  .setValidateDefaults(false)
                  .parse(reply.body.path("schema").asText()));
    } catch (AvroRuntimeException e) {
      throw new UnreadableRecordException(
          "The value is in Confluent's framing, with schema %d, which is %s. Use an Avro or JSON schema that refers to no other."
              .formatted(
                  id, type.equals("AVRO") ? "not whole by itself" : Words.shortened(type, 20)),
          e);
    }
  }

  private Reply ask(String method, String path, Map<String, String> body) {
    try {
      var request =
          HttpRequest.newBuilder(URI.create(url + path))
              .timeout(TIMEOUT)
              .header("Content-Type", "application/vnd.schemaregistry.v1+json")
              .method(
                  method,
                  body.isEmpty()
                      ? HttpRequest.BodyPublishers.noBody()
                      : HttpRequest.BodyPublishers.ofByteArray(JSON.writeValueAsBytes(body)));
      login.ifPresent(
          pair ->
              request.header(
                  "Authorization",
                  "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8))));
      HttpResponse<String> response =
          http.send(request.build(), HttpResponse.BodyHandlers.ofString());
      int status = response.statusCode();
      if (status >= 500 || status == 429) {
        throw away("it answered " + status);
      }
      if (status == 401) {
        throw troubled(
            "The schema registry at %s refused the login. Give basic.auth.user.info=USER:PASSWORD in --kafka-config."
                .formatted(url),
            null);
      }
      trouble = null;
      boolean isJson = response.body().stripLeading().startsWith("{");
      return new Reply(status, isJson ? JSON.readTree(response.body()) : JSON.missingNode());
    } catch (SSLHandshakeException e) {
      throw troubled(
          "The TLS handshake with the schema registry at %s failed (%s). Check the schema.registry.ssl.* settings in --kafka-config."
              .formatted(url, e.getMessage()),
          e);
    } catch (IOException e) {
      throw away(Objects.requireNonNullElse(e.getMessage(), "no connection"));
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  private OperationalException away(String cause) {
    return troubled(
        "Cannot reach the schema registry at %s (%s). Start it, or check --schema-registry."
            .formatted(url, cause),
        new Away());
  }

  private OperationalException refusal(Reply reply, String wanted) {
    return troubled(
        "The schema registry at %s would not %s (%d %s). Check --schema-registry, this user's rights there, and the subject's compatibility."
            .formatted(
                url,
                wanted,
                reply.status,
                Words.shortened(reply.body.path("message").asText("with no reason"), 200)),
        null);
  }

  private OperationalException troubled(String message, @Nullable Throwable cause) {
    trouble = message;
    return new OperationalException(message, cause);
  }

  private static String subjectOf(Cluster cluster, Topic<?> topic) {
    return cluster.nameOf(topic) + "-value";
  }

  /** The address may hold a password, so no message repeats it. */
  private static URI checked(String address) {
    try {
      URI uri = URI.create(address.strip());
      if (uri.getHost() != null
          && String.valueOf(uri.getScheme()).matches("https?")
          && uri.getQuery() == null) {
        return uri;
      }
    } catch (IllegalArgumentException malformed) {
      // Refused below.
    }
    throw new InputException(
        "--schema-registry is not a registry's address. Give one URL, such as https://registry:8081.");
  }

  private static SSLContext tls(Map<String, String> settings) {
    try (var factory = new DefaultSslEngineFactory()) {
      factory.configure(new ConfigDef().withClientSslSupport().parse(settings));
      return factory.sslContext();
    } catch (KafkaException e) {
      throw new InputException(
          "The schema.registry.ssl.* settings in --kafka-config cannot be used (%s). Mend them."
              .formatted(e.getMessage()),
          e);
    }
  }

  /** Leaves the login out. */
  @Override
  public String toString() {
    return url;
  }
}
