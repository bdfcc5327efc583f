package popreg.kafka.embedded;

import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;

/** Confluent's rules for what a subject's new version must have in common with the earlier ones. */
enum Compatibility {
  NONE(false, false, false),
  BACKWARD(true, false, false),
  BACKWARD_TRANSITIVE(true, false, true),
  FORWARD(false, true, false),
  FORWARD_TRANSITIVE(false, true, true),
  FULL(true, true, false),
  FULL_TRANSITIVE(true, true, true);

  private final boolean readsEarlier;
  private final boolean isReadByEarlier;
  private final boolean allEarlier;

  Compatibility(boolean readsEarlier, boolean isReadByEarlier, boolean allEarlier) {
    this.readsEarlier = readsEarlier;
    this.isReadByEarlier = isReadByEarlier;
    this.allEarlier = allEarlier;
  }

  /** The earlier versions come oldest first. */
  boolean allows(Schema schema, List<Schema> earlier) {
    return earlier.stream()
        .skip(allEarlier ? 0 : Math.max(0, earlier.size() - 1))
        .allMatch(
            old ->
                (!readsEarlier || canRead(schema, old))
                    && (!isReadByEarlier || canRead(old, schema)));
  }

  private static boolean canRead(Schema reader, Schema writer) {
    return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer).getType()
        == SchemaCompatibility.SchemaCompatibilityType.COMPATIBLE;
  }
}
