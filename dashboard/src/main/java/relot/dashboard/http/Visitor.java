package relot.dashboard.http;

import io.javalin.http.Context;
import java.util.Objects;
import java.util.Optional;

/**
 * Who is asking.
 *
 * @param name empty if nobody has signed in
 */
public record Visitor(Optional<String> name, boolean readOnly) {
  private static final String ATTRIBUTE = Visitor.class.getName();

  /** As {@link AccessGuard} has found. */
  static Visitor of(Context request) {
    return Objects.requireNonNull(request.attribute(ATTRIBUTE));
  }

  /** The name that what this request does is recorded under. */
  static String by(Context request) {
    return of(request).name.orElse("dashboard");
  }

  void makes(Context request) {
    request.attribute(ATTRIBUTE, this);
  }
}
