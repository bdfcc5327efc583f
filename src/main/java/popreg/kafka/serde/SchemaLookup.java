package popreg.kafka.serde;

import org.apache.avro.Schema;

/** What a registry says of a schema's id. */
sealed interface SchemaLookup {
  /** The schema, with those that it refers to written into it. */
  record Found(Schema schema) implements SchemaLookup {}

  /** The registry has no such schema, or lacks one that it refers to. */
  record Missing() implements SchemaLookup {}

  /** It is Protobuf or JSON Schema, or cannot be parsed. */
  record NotAvro() implements SchemaLookup {}

  /** Its rules encrypt fields, which would be misread as they stand. */
  record Encrypted() implements SchemaLookup {}

  /** The registry will not give the schema, or one that it refers to. */
  record Refused(RegistryConnection.Reply reply) implements SchemaLookup {}
}
