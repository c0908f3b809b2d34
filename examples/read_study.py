#!/usr/bin/env python3
"""Prints a run's bounds and gaps as they arrive, using nothing of relot's but its schemas.

Usage:  read_study.py HOST:PORT RUN [PREFIX]
Needs the confluent-kafka and avro packages. docs/topics.md describes the records.
"""

import io
import pathlib
import sys

import avro.io
import avro.schema
from confluent_kafka import OFFSET_BEGINNING, Consumer, TopicPartition

ROOT = pathlib.Path(__file__).resolve().parent.parent
# Where the schemas lie in a checkout, and in the distribution.
SCHEMA_DIRECTORIES = [ROOT / "schemas/src/main/resources/relot/released", ROOT / "schemas"]
MARKER = b"\xc3\x01"


def load_readers(*names):
    """A reader for every released version of these records, by the 10 bytes they start with."""
    files = [f for d in SCHEMA_DIRECTORIES for name in names for f in d.glob(f"{name}.v*.avsc")]
    if not files:
        sys.exit(f"No schemas in {SCHEMA_DIRECTORIES[0]}. Run this script where it lies.")
    schemas = [avro.schema.parse(file.read_text("utf-8")) for file in files]
    return {
        MARKER + bytes.fromhex(schema.get_prop("fingerprint")): avro.io.DatumReader(schema)
        for schema in schemas
    }


def records_of(run, bootstrap, prefix):
    """Yields (topic, record) for each of the run's records, from the start and for ever."""
    readers = load_readers("IterationBounds", "GapReport", "Failure")
    consumer = Consumer(
        {
            "bootstrap.servers": bootstrap,
            "group.id": "read-study",  # required by the client, though no group is joined
            "enable.auto.commit": False,
            "isolation.level": "read_committed",
        }
    )
    topics = consumer.list_topics(timeout=30).topics
    consumer.assign(
        [
            TopicPartition(prefix + name, partition, OFFSET_BEGINNING)
            for name in ("bounds", "gaps", "failures")
            for partition in topics[prefix + name].partitions
        ]
    )
    while True:
        message = consumer.poll(1.0)
        if message is None or message.error() or message.key() != run.encode():
            continue
        value = message.value() or b""
        if value[:10] in readers:
            record = readers[value[:10]].read(avro.io.BinaryDecoder(io.BytesIO(value[10:])))
            yield message.topic()[len(prefix) :], record


def main(bootstrap, run, prefix="relot."):
    iterations, final = set(), None
    for topic, record in records_of(run, bootstrap, prefix):
        if topic == "failures":
            sys.exit(f"The run failed: {record['message']}")
        if topic == "bounds" and record["training"] == "STUDY":
            if record["iteration"] not in iterations:
                iterations.add(record["iteration"])
                print(
                    f"iteration {record['iteration']}: "
                    f"lower bound {record['lower_bound']:.2f}, UUB {record['uub']:.2f}"
                )
        if topic == "gaps":
            names = ("gap1", "gap2", "gap3", "regret")
            means = ", ".join(f"{name} {record[name]['mean']:.4f}" for name in names)
            print(f"{record['counted']} of {record['scenarios']} scenarios: {means}")
            final = record if record["final"] else final
        # Topics are read side by side, so the last bounds can arrive after the final gaps.
        if final and len(iterations) == final["iterations"]:
            return


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    main(*sys.argv[1:])
