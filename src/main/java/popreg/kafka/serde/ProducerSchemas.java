package popreg.kafka.serde;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Finds the schemas that producers' records name. It gives up on one only when the fault is that
 * schema's alone: a registry that is down, or that refuses us everything, must not cost a record.
 */
final class ProducerSchemas {
  /** How many times a refused schema is asked for before the patience ends. */
  private static final int TRIES = 10;

  private final RegistryClient registry;
  private final Runnable readOwnSchema;
  private final Duration patience;
  private final Consumer<String> note;

  /** What cannot change, since an id always names the same schema. */
  private final Map<SchemaId, SchemaLookup> known = new HashMap<>();

  /** Those that were refused for a whole wait. They are asked for again, but not waited for. */
  private final Set<SchemaId> givenUp = new HashSet<>();

  ProducerSchemas(
      RegistryClient registry, Runnable readOwnSchema, Duration patience, Consumer<String> note) {
    this.registry = registry;
    this.readOwnSchema = readOwnSchema;
    this.patience = patience;
    this.note = note;
  }

  /** All are waited for together, so that many bad ids take no longer than one. */
  Map<SchemaId, SchemaLookup> find(Set<SchemaId> ids) {
    Map<SchemaId, SchemaLookup> found = new HashMap<>();
    ids.forEach(id -> found.put(id, ask(id)));
    Instant deadline = Instant.now().plus(patience);
    while (!known.keySet().containsAll(ids)) {
      readOwnSchema.run();
      found.replaceAll((id, before) -> ask(id));
      if (!Instant.now().isBefore(deadline)
          || ids.stream().noneMatch(id -> isNewlyRefused(id, found))) {
        break;
      }
      RegistryConnection.pause(patience.dividedBy(TRIES));
    }
    if (ids.stream().anyMatch(id -> isNewlyRefused(id, found))) {
      // The credentials may have expired just before the last try.
      readOwnSchema.run();
    }
    for (SchemaId id : ids) {
      if (found.get(id) instanceof SchemaLookup.Refused && givenUp.add(id)) {
        note.accept(
            "The schema registry gives popreg its own schemas, but refuses it schema "
                + id
                + ". Producers' records with that schema are rejected. Give popreg the right to"
                + " read it, and have them sent again.");
      }
    }
    return found;
  }

  private boolean isNewlyRefused(SchemaId id, Map<SchemaId, SchemaLookup> found) {
    return found.get(id) instanceof SchemaLookup.Refused && !givenUp.contains(id);
  }

  private SchemaLookup ask(SchemaId id) {
    SchemaLookup lookup = known.get(id);
    if (lookup == null) {
      lookup = registry.find(id);
      if (!(lookup instanceof SchemaLookup.Missing || lookup instanceof SchemaLookup.Refused)) {
        known.put(id, lookup);
      }
    }
    return lookup;
  }
}
