"""Waits for a release, and prints its population by municipality: release.py BOOTSTRAP_SERVERS SCHEMA_REGISTRY YYYY-MM."""

import sys

from confluent_kafka import OFFSET_BEGINNING, Consumer, TopicPartition
from confluent_kafka.avro import CachedSchemaRegistryClient, MessageSerializer

servers, registry_url, wanted = sys.argv[1:]
decoder = MessageSerializer(CachedSchemaRegistryClient({"url": registry_url}))
consumer = Consumer({"bootstrap.servers": servers, "group.id": "example", "enable.auto.commit": False,
                     "isolation.level": "read_committed"})
consumer.assign([TopicPartition("popreg.releases", 0, OFFSET_BEGINNING)])

population = {}
while True:
    message = consumer.poll(1)
    if message is None:
        continue
    if message.error():
        sys.exit(str(message.error()))
    record = decoder.decode_message(message.value())
    if record["release"] != wanted:
        continue
    if record["manifest"]:
        break  # The release is whole only now.
    part = record["part"]
    population[part["municipality"]] = sum(cohort["population"] for cohort in part["cohorts"])
consumer.close()
for municipality, residents in sorted(population.items()):
    print(municipality, residents)
