"""Sends notifications, one JSON object a line on standard input: produce.py BOOTSTRAP_SERVERS SCHEMA_REGISTRY."""

import json
import sys
from pathlib import Path

from confluent_kafka import avro

TOPIC = "popreg.notifications"
# The subject's latest version may be another producer's, so the schema comes from the file.
SCHEMA = Path(__file__).resolve().parents[2] / "schemas/notifications.avsc"

servers, registry_url = sys.argv[1:]
producer = avro.AvroProducer({"bootstrap.servers": servers, "enable.idempotence": True, "schema.registry.url": registry_url},
                             default_value_schema=avro.loads(SCHEMA.read_text(encoding="utf-8")))
failures = []
for line in sys.stdin:
    producer.produce(topic=TOPIC, value=json.loads(line), on_delivery=lambda error, _: error and failures.append(error))
    if len(producer) > 10_000:
        producer.flush()
producer.flush()
sys.exit(f"Not delivered: {failures[0]}" if failures else 0)
