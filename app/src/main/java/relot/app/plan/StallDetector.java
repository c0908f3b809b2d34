package relot.app.plan;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import relot.runtime.cluster.Cluster;

/**
 * Finds out why nothing is arriving. Kafka's clients wait in silence for a broker that is away, and
 * a record waits in silence for a service that is not running.
 */
final class StallDetector implements AutoCloseable {
  private static final Duration QUIET = Duration.ofSeconds(2);
  private static final int TIMEOUT_MS = 4_000;

  private final Cluster cluster;
  private final Consumer<String> say;
  private @Nullable Admin admin;
  private long lookAtNanos = System.nanoTime() + QUIET.toNanos();
  private @Nullable Trouble trouble;

  /** What is missing: the services named, or the broker if there are none. */
  record Trouble(String sentence, List<String> services, long sinceNanos) {
    boolean hasLasted(Duration duration) {
      return System.nanoTime() - sinceNanos > duration.toNanos();
    }
  }

  StallDetector(Cluster cluster, Consumer<String> say) {
    this.cluster = cluster;
    this.say = say;
  }

  /**
   * Asks the cluster once things have been quiet for a while, and says each change.
   *
   * @param heard whether anything of interest has arrived since the last call
   * @param services those that are being waited for
   */
  Optional<Trouble> look(boolean heard, Set<String> services) {
    long now = System.nanoTime();
    if (heard && trouble == null) {
      lookAtNanos = now + QUIET.toNanos();
    } else if (now - lookAtNanos > 0) {
      change(find(services, now));
      lookAtNanos = System.nanoTime() + QUIET.toNanos();
    }
    return Optional.ofNullable(trouble);
  }

  @Override
  public void close() {
    if (admin != null) {
      admin.close(Duration.ZERO);
    }
  }

  private void change(@Nullable Trouble found) {
    if (found == null && trouble != null) {
      say.accept(
          trouble.services().isEmpty() ? "The broker answers again." : "The services are running.");
      trouble = null;
    } else if (found != null && (trouble == null || !trouble.sentence().equals(found.sentence()))) {
      say.accept(found.sentence() + " Waiting.");
      trouble = found;
    }
  }

  private @Nullable Trouble find(Set<String> services, long now) {
    if (admin == null) {
      admin = Admin.create(cluster.adminProperties());
    }
    try {
      admin.describeCluster(new DescribeClusterOptions().timeoutMs(TIMEOUT_MS)).nodes().get();
      var missing = new ArrayList<String>();
      for (String service : services) {
        if (isMissing(admin, service)) {
          missing.add(service);
        }
      }
      return missing.isEmpty() ? null : new Trouble(sentence(missing), missing, now);
    } catch (ExecutionException e) {
      String sentence =
          Cluster.isUnreachable(e)
              ? "The Kafka broker at %s cannot be reached.".formatted(cluster)
              : String.valueOf(cluster.explain(e).getMessage());
      return new Trouble(sentence, List.of(), now);
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  /** A user who may not describe groups learns nothing here, and just waits. */
  private boolean isMissing(Admin admin, String service) throws InterruptedException {
    String group = cluster.group(service);
    var options = new DescribeConsumerGroupsOptions().timeoutMs(TIMEOUT_MS);
    try {
      return admin.describeConsumerGroups(List.of(group), options).all().get().values().stream()
          .allMatch(description -> description.members().isEmpty());
    } catch (ExecutionException e) {
      return e.getCause() instanceof GroupIdNotFoundException;
    }
  }

  private String sentence(List<String> missing) {
    return "No %s is running on %s. Start %s with: relot service %s --bootstrap %s%s."
        .formatted(
            String.join(" or ", missing),
            cluster,
            missing.size() == 1 ? "one" : "each",
            missing.size() == 1 ? missing.get(0) : "NAME",
            cluster,
            cluster.prefix().equals(Cluster.DEFAULT_PREFIX) ? "" : " --prefix " + cluster.prefix());
  }
}
