// Encodes deaths with Confluent's client, and prints each value and its schema header: encode-notification.cjs SCHEMA_REGISTRY
const { readFileSync } = require("node:fs");
const { AvroSerializer, HeaderSchemaIdSerializer, SchemaRegistryClient, SerdeType } = require("@confluentinc/schemaregistry");

const TOPIC = "popreg.notifications";
const client = new SchemaRegistryClient({ baseURLs: [process.argv[2]] });

async function encode(subjectSchema, person) {
  const { id } = await subjectSchema;
  const headers = {};
  const value = await new AvroSerializer(client, SerdeType.VALUE, { useSchemaId: id, schemaIdSerializer: HeaderSchemaIdSerializer })
    .serialize(TOPIC, { person, type: "death", date: "2022-03-01" }, headers);
  console.log(value.toString("hex"), headers.__value_schema_id.toString("hex"));
}

async function main() {
  const shipped = readFileSync(`${__dirname}/../schemas/notifications.avsc`, "utf8");
  await encode(client.getIdFullResponse(`${TOPIC}-value`, { schema: shipped }), "p0");

  await client.register("kind", { schema: JSON.stringify({ type: "enum", name: "town.Kind", symbols: ["birth", "death"] }) });
  const fields = [{ name: "person", type: "string" }, { name: "type", type: "town.Kind" }, { name: "date", type: "string" }];
  await encode(client.registerFullResponse(`${TOPIC}-value`, {
    schema: JSON.stringify({ type: "record", name: "town.Event", fields }),
    references: [{ name: "town.Kind", subject: "kind", version: 1 }],
  }), "p1");
}

main();
