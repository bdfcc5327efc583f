"""Sends notifications, one JSON object a line on standard input: produce.py BOOTSTRAP_SERVERS SCHEMA_REGISTRY."""

import json
import sys

from confluent_kafka.avro import AvroProducer, CachedSchemaRegistryClient

TOPIC = "popreg.notifications"

servers, registry_url = sys.argv[1:]
registry = CachedSchemaRegistryClient({"url": registry_url})
_, schema, _ = registry.get_latest_schema(f"{TOPIC}-value")
producer = AvroProducer({"bootstrap.servers": servers, "enable.idempotence": True},
                        schema_registry=registry, default_value_schema=schema)
failures = []
for line in sys.stdin:
    producer.produce(topic=TOPIC, value=json.loads(line), on_delivery=lambda error, _: error and failures.append(error))
    if len(producer) > 10_000:
        producer.flush()
producer.flush()
sys.exit(f"Not delivered: {failures[0]}" if failures else 0)
