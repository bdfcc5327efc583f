"""Sends JSON lines with Confluent's client: send-records.py BOOTSTRAP_SERVERS SCHEMA_REGISTRY SCHEMA.

With no schema, each line is a value and its schema header, in hexadecimal.
"""

import datetime
import json
import sys

from confluent_kafka import Producer
from confluent_kafka import avro

TOPIC = "popreg.notifications"

servers, *registry_and_schema = sys.argv[1:]
config = {"bootstrap.servers": servers, "enable.idempotence": True}
if registry_and_schema:
    registry, schema = registry_and_schema
    producer = avro.AvroProducer({**config, "schema.registry.url": registry}, default_value_schema=avro.loads(schema))
    for line in sys.stdin:
        record = json.loads(line)
        # One partition keeps the records in order.
        producer.produce(topic=TOPIC, partition=0, value={**record, "date": datetime.date.fromisoformat(record["date"])})
        producer.poll(0)
else:
    producer = Producer(config)
    for line in sys.stdin:
        value, header = map(bytes.fromhex, line.split())
        producer.produce(TOPIC, value, headers={"__value_schema_id": header})
sys.exit(producer.flush(60))
