package popreg.web;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Who has asked about persons, as JSON Lines. It holds no identity number. */
record AuditLog(Path file) {
  /** Returns once the line is on disk, so that no answer goes out unrecorded. */
  synchronized void record(String client, String outcome, @Nullable String auditKey)
      throws IOException {
    ObjectNode line =
        JsonNodeFactory.instance
            .objectNode()
            .put("time", Instant.now().toString())
            .put("client", client)
            .put("outcome", outcome)
            .put("audit_key", auditKey);
    Files.writeString(
        file,
        line + "\n",
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND,
        StandardOpenOption.DSYNC);
  }
}
