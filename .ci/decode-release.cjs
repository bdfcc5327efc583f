// Decodes a release's manifest with Confluent's client: decode-release.cjs SCHEMA_REGISTRY HEX
const { AvroDeserializer, SchemaRegistryClient, SerdeType } = require("@confluentinc/schemaregistry");

const [url, hex] = process.argv.slice(2);
new AvroDeserializer(new SchemaRegistryClient({ baseURLs: [url] }), SerdeType.VALUE, {})
  .deserialize("popreg.releases", Buffer.from(hex, "hex"))
  .then((record) => console.log(JSON.stringify([record.release, record.manifest.population])));
