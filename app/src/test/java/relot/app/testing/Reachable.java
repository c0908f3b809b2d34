package relot.app.testing;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the library objects that running services hold, however relot's own classes are laid out.
 */
public final class Reachable {
  private Reachable() {}

  public static <T> List<T> from(Object root, Class<T> wanted) throws IllegalAccessException {
    List<T> found = new ArrayList<>();
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> waiting = new ArrayDeque<>(List.of(root));
    while (!waiting.isEmpty()) {
      Object next = waiting.pop();
      if (!seen.add(next)) {
        continue;
      }
      if (wanted.isInstance(next)) {
        found.add(wanted.cast(next));
      } else if (next instanceof Collection<?> elements) {
        elements.stream().filter(element -> element != null).forEach(waiting::add);
      } else if (next.getClass().getName().startsWith("relot.")) {
        for (Field field : next.getClass().getDeclaredFields()) {
          if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
            Optional.ofNullable(field.get(next)).ifPresent(waiting::add);
          }
        }
      }
    }
    return found;
  }
}
