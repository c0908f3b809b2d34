package relot.runtime;

import java.util.List;

/**
 * One of relot's services. A module offers its own by naming the class in {@code
 * META-INF/services/relot.runtime.Service}, so the constructor is public, empty and cheap.
 */
public interface Service {
  /** The name given to {@code relot service}, such as {@code milp-fixer}. */
  String name();

  /** Starts one copy on threads of its own and returns at once. The topics already exist. */
  Running start(ServiceContext context);

  /** Its consumer groups, without the cluster's prefix. Their lag is exported as a metric. */
  default List<String> groups() {
    return List.of(name());
  }

  /** Whether the service listens on the HTTP port itself, and so serves health and metrics. */
  default boolean servesHttp() {
    return false;
  }

  /** A started copy of a service. */
  interface Running extends AutoCloseable {
    /** Cheap, and safe to call from any thread. */
    Health health();

    /** Stops within a few seconds, leaving unfinished work for another copy or a restart. */
    @Override
    void close();
  }
}
