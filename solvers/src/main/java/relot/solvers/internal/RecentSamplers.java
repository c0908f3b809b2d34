package relot.solvers.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import relot.model.Distribution;
import relot.model.Problem;
import relot.model.Sampler;

/**
 * The last samplers that a thread has built. A backtest asks two policies in turn about the same
 * forecasts, and building their tables is a tenth of its work.
 */
final class RecentSamplers {
  private static final int KEPT = 64;
  private static final ThreadLocal<Map<Key, Sampler>> OF_THREAD =
      ThreadLocal.withInitial(LinkedHashMap::new);

  private record Key(Distribution distribution, boolean wholeUnits, boolean continues) {}

  private RecentSamplers() {}

  static Sampler of(Distribution distribution, Problem problem) {
    Map<Key, Sampler> recent = OF_THREAD.get();
    if (recent.size() > KEPT) {
      recent.remove(recent.keySet().iterator().next());
    }
    return recent.computeIfAbsent(
        new Key(distribution, problem.wholeUnits(), problem.continues()),
        key -> Sampler.of(distribution, key.wholeUnits, key.continues));
  }
}
