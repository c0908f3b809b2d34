package relot.desk.view;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import relot.runtime.Health;
import relot.runtime.cluster.OperationalException;
import relot.runtime.topic.Message;
import relot.runtime.topic.TopicReader;

/**
 * Reads some topics. Once started it does so on a thread of its own, and starts over when the
 * cluster lets it down. Any other thread may take a turn, to see what it has just written or waits
 * for.
 */
final class TopicFollower {
  private static final Logger LOG = LoggerFactory.getLogger(TopicFollower.class);
  private static final Duration POLL = Duration.ofMillis(50);
  private static final Duration RETRY = Duration.ofSeconds(2);
  private static final Duration STOP = Duration.ofSeconds(3);

  private final Thread thread;
  private final @Nullable TopicFollower after;
  private final Supplier<TopicReader> open;
  private final Consumer<Message> each;
  private final CountDownLatch caughtUp = new CountDownLatch(1);
  private final Lock turn = new ReentrantLock(true);
  private @Nullable TopicReader reader;
  private volatile Health health = Health.waiting("reading the topics");

  /**
   * @param after one that must have caught up before this one opens its reader
   * @param each must put up with records that it has seen before
   */
  TopicFollower(
      String name,
      @Nullable TopicFollower after,
      Supplier<TopicReader> open,
      Consumer<Message> each) {
    this.after = after;
    this.open = open;
    this.each = each;
    this.thread = new Thread(this::run, "dashboard-" + name);
  }

  void start() {
    thread.start();
  }

  Health health() {
    return health;
  }

  boolean awaitCaughtUp(Duration patience) throws InterruptedException {
    return caughtUp.await(patience.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** Hands over all that was committed before the call. */
  void catchUp() {
    inTurn(own -> own.catchUp(this::deliver));
  }

  /** Hands over what comes within a moment. */
  void poll() {
    inTurn(own -> own.poll(POLL).forEach(this::deliver));
  }

  void stop() {
    thread.interrupt();
    try {
      thread.join(STOP.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (turn.tryLock()) {
      try {
        closeReader();
      } finally {
        turn.unlock();
      }
    }
  }

  private void inTurn(Consumer<TopicReader> reading) {
    turn.lock();
    try {
      reader = reader == null ? open.get() : reader;
      reading.accept(reader);
    } catch (RuntimeException e) {
      closeReader();
      throw e;
    } finally {
      turn.unlock();
    }
  }

  private void closeReader() {
    Optional.ofNullable(reader).ifPresent(TopicReader::close);
    reader = null;
  }

  private void run() {
    try {
      if (after != null) {
        after.caughtUp.await();
      }
      while (true) {
        follow();
        Thread.sleep(RETRY.toMillis());
      }
    } catch (InterruptedException | InterruptException e) {
      LOG.debug("{} stops", thread.getName());
    } finally {
      health = Health.failed("it no longer reads the topics");
    }
  }

  private void follow() {
    try {
      catchUp();
      health = Health.UP;
      caughtUp.countDown();
      while (true) {
        poll();
      }
    } catch (InterruptException e) {
      throw e;
    } catch (KafkaException | OperationalException e) {
      LOG.warn("Cannot read the topics, and will try again: {}", e.getMessage());
      health = Health.waiting("cannot read the topics: " + e.getMessage());
    }
  }

  /** The service that a record is meant for reports it; here it must only not stop the rest. */
  private void deliver(Message message) {
    try {
      each.accept(message);
    } catch (RuntimeException e) {
      LOG.warn("Cannot show the record at {}: {}", message.origin(), e.toString());
    }
  }
}
