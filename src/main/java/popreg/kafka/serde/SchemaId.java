package popreg.kafka.serde;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.UUID;

/** How a record names its schema. */
sealed interface SchemaId {
  /** Where a registry serves the schema. */
  String path();

  /** A zero byte and four more. */
  record Numeric(int id) implements SchemaId {
    @Override
    public String path() {
      return "/schemas/ids/" + id;
    }

    @Override
    public String toString() {
      return Integer.toString(id);
    }
  }

  /** A byte of one and sixteen more. */
  record Guid(UUID guid) implements SchemaId {
    @Override
    public String path() {
      return "/schemas/guids/" + guid;
    }

    @Override
    public String toString() {
      return guid.toString();
    }
  }

  /** Takes the id from the front of the bytes; empty if they begin with none. */
  static Optional<SchemaId> read(ByteBuffer bytes) {
    int form = bytes.hasRemaining() ? bytes.get() : -1;
    if (form == 0 && bytes.remaining() >= Integer.BYTES) {
      return Optional.of(new Numeric(bytes.getInt()));
    }
    if (form == 1 && bytes.remaining() >= 2 * Long.BYTES) {
      return Optional.of(new Guid(new UUID(bytes.getLong(), bytes.getLong())));
    }
    return Optional.empty();
  }
}
