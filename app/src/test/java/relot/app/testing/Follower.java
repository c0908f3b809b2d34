package relot.app.testing;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecordBase;
import relot.runtime.cluster.Cluster;
import relot.runtime.topic.KeyOrder;
import relot.runtime.topic.TopicReader;
import relot.schemas.Topic;

/** Keeps the newest record of each key of a topic. */
public final class Follower<T extends SpecificRecordBase> implements AutoCloseable {
  private final Topic<T> topic;
  private final TopicReader reader;
  private final KeyOrder order = new KeyOrder();
  private final Map<String, T> newest = new HashMap<>();

  public Follower(Cluster cluster, Topic<T> topic) {
    this.topic = topic;
    this.reader = new TopicReader(cluster, List.of(topic));
  }

  public T until(String key, Predicate<T> condition) {
    return await()
        .atMost(TestCluster.PATIENCE)
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(10))
        .until(() -> newest(key), record -> record != null && condition.test(record));
  }

  private T newest(String key) {
    reader.catchUp(
        message ->
            message
                .read(topic)
                .filter(record -> order.admits(message, message.key()))
                .ifPresent(record -> newest.put(message.key(), record)));
    return newest.get(key);
  }

  @Override
  public void close() {
    reader.close();
  }
}
