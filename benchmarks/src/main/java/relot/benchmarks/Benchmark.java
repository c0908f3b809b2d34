package relot.benchmarks;

import java.util.function.Consumer;

/** A group of measurements. Implementations are listed in {@link Benchmarks}. */
interface Benchmark {

  void run(Setting setting, Consumer<Row> rows) throws Exception;
}
