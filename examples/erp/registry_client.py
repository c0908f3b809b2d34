"""Sends a sale through a schema registry, and prints the item's plans until one knows of it.

usage: registry_client.py BOOTSTRAP REGISTRY_URL ITEM QUANTITY

It needs the package confluent-kafka[avro], and knows nothing of relot's schemas.
"""

import datetime
import decimal
import json
import sys
import uuid

from confluent_kafka import DeserializingConsumer, SerializingProducer
from confluent_kafka.schema_registry import SchemaRegistryClient
from confluent_kafka.schema_registry.avro import AvroDeserializer, AvroSerializer

SALE = {
    "type": "record",
    "name": "Sale",
    "namespace": "shop",
    "fields": [
        {"name": "id", "type": "string"},
        {"name": "item", "type": "string"},
        {"name": "time", "type": {"type": "long", "logicalType": "timestamp-micros"}},
        {"name": "kind", "type": "string"},
        {"name": "quantity", "type": {"type": "bytes", "logicalType": "decimal", "precision": 12, "scale": 3}},
    ],
}


def main(bootstrap: str, url: str, item: str, quantity: str) -> None:
    registry = SchemaRegistryClient({"url": url})
    now = datetime.datetime.now(datetime.timezone.utc)

    producer = SerializingProducer(
        {"bootstrap.servers": bootstrap, "value.serializer": AvroSerializer(registry, json.dumps(SALE))}
    )
    sale = {"id": str(uuid.uuid4()), "item": item, "time": now, "kind": "demand", "quantity": decimal.Decimal(quantity)}
    producer.produce("relot.movements", key=item, value=sale)
    producer.flush()

    consumer = DeserializingConsumer(
        {
            "bootstrap.servers": bootstrap,
            "group.id": str(uuid.uuid4()),
            "auto.offset.reset": "earliest",
            "isolation.level": "read_committed",
            "value.deserializer": AvroDeserializer(registry),
        }
    )
    consumer.subscribe(["relot.plans"])
    while message := consumer.poll(120):
        plan = message.value()
        if plan and plan["item"] == item:
            print(json.dumps({key: plan[key] for key in ("item", "opening_stock", "decision")}), flush=True)
            if plan["submitted_at"] > now:
                return consumer.close()
    sys.exit("No new plan came. A small sale changes none.")


if __name__ == "__main__":
    main(*sys.argv[1:])
