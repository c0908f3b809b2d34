package relot.exports;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import relot.exports.detection.Export;
import relot.exports.lists.ListKind;
import relot.exports.vocabulary.ColumnRole;

/** What a table can hold, and the roles that its columns then have. */
public final class Roles {
  public static final Map<String, List<String>> BY_HOLDING = byHolding();

  private Roles() {}

  private static Map<String, List<String>> byHolding() {
    var roles = new LinkedHashMap<String, List<String>>();
    Stream.of(Export.SALES, Export.RETURNS, Export.FORECAST)
        .forEach(
            holding ->
                roles.put(holding, Stream.of(ColumnRole.values()).map(ColumnRole::key).toList()));
    Stream.of(ListKind.values()).forEach(kind -> roles.put(kind.key(), kind.roles()));
    return Collections.unmodifiableMap(roles);
  }
}
