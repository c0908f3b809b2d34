package relot.runtime.cluster;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.ApplicationRecoverableException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TransactionAbortableException;

/** Puts a Kafka client's exceptions in an operator's words, with no secret among them. */
public final class ClusterErrors {
  private ClusterErrors() {}

  static OperationalException explain(Cluster cluster, Throwable error) {
    List<Throwable> chain = chainOf(error);
    for (Throwable cause : chain) {
      if (cause instanceof OperationalException explained) {
        return explained;
      }
    }
    Throwable root = rootOf(error);
    if (isFromJaasParser(chain)) {
      // The parser quotes the word it stopped at, which can be the password. So drop the cause.
      return new OperationalException(
          "sasl.jaas.config is missing or malformed. In --kafka-config, write it as: sasl.jaas.config=<login module> required username=\"...\" password=\"...\";");
    }
    String detail = Objects.requireNonNullElse(root.getMessage(), root.toString());
    return new OperationalException(sentence(cluster, chain, detail), error);
  }

  private static String sentence(Cluster cluster, List<Throwable> chain, String detail) {
    if (has(chain, SslAuthenticationException.class)) {
      return "The TLS handshake with Kafka at %s failed (%s). Check the ssl.* settings in --kafka-config, and that the broker's certificate names this host."
          .formatted(cluster, detail);
    } else if (has(chain, AuthenticationException.class)) {
      return "Kafka at %s refused the login (%s). Check the user name, the password and sasl.mechanism in --kafka-config."
          .formatted(cluster, detail);
    } else if (has(chain, AuthorizationException.class)) {
      return "Kafka at %s denied access (%s). Allow this user the topics, groups and transactional ids that start with '%s'."
          .formatted(cluster, detail, cluster.prefix());
    } else if (isUnreachable(chain.get(0))) {
      return "Cannot reach a Kafka broker at %s. Start one with 'relot up', or check --bootstrap. If the cluster needs TLS or SASL, give its settings in --kafka-config."
          .formatted(cluster);
    } else if (has(chain, ConfigException.class) || !cluster.properties().isEmpty()) {
      return "Cannot use Kafka at %s (%s). Check the settings in --kafka-config."
          .formatted(cluster, detail);
    }
    return "Cannot use Kafka at %s (%s).".formatted(cluster, detail);
  }

  public static boolean isUnreachable(Throwable error) {
    return chainOf(error).stream()
        .anyMatch(
            cause ->
                cause instanceof TimeoutException
                    || String.valueOf(cause.getMessage()).startsWith("No resolvable bootstrap"));
  }

  /** Whether a fresh start may mend it: Kafka was away, or took the client for dead. */
  public static boolean isPassing(Throwable error) {
    return isUnreachable(error)
        || chainOf(error).stream()
            .anyMatch(
                cause ->
                    cause instanceof RetriableException
                        || cause instanceof RebalanceInProgressException
                        || cause instanceof CommitFailedException
                        || cause instanceof InvalidTxnStateException
                        || cause instanceof TransactionAbortableException
                        || (cause instanceof ApplicationRecoverableException
                            && !(cause instanceof FencedInstanceIdException)));
  }

  public static Throwable rootOf(Throwable error) {
    List<Throwable> chain = chainOf(error);
    return chain.get(chain.size() - 1);
  }

  private static List<Throwable> chainOf(Throwable error) {
    List<Throwable> chain = new ArrayList<>();
    for (Throwable cause = error; cause != null; cause = cause.getCause()) {
      chain.add(cause);
    }
    return chain;
  }

  private static boolean has(List<Throwable> chain, Class<? extends Throwable> type) {
    return chain.stream().anyMatch(type::isInstance);
  }

  private static boolean isFromJaasParser(List<Throwable> chain) {
    return chain.stream()
        .flatMap(cause -> List.of(cause.getStackTrace()).stream())
        .anyMatch(
            frame -> frame.getClassName().startsWith("org.apache.kafka.common.security.Jaas"));
  }
}
