package relot.replanner;

import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Passes on records of several types from one processor. The topology routes them by type. */
record Output(ProcessorContext<String, SpecificRecordBase> context) {
  /** Stamped with the present, since topics drop records by their timestamps. */
  void send(String key, SpecificRecordBase value) {
    context.forward(new Record<>(key, value, context.currentSystemTimeMs()));
  }
}
