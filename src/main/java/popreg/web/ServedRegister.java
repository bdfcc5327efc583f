package popreg.web;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import popreg.warehouse.Generation;

/** What the routes ask of a register. It keeps this package apart from Kafka. */
public interface ServedRegister {

  /**
   * What is found of a person.
   *
   * @param auditKey stands for the number in the audit log
   * @param answer null if there is no such person
   */
  record Lookup(String auditKey, @Nullable JsonNode answer) {}

  /**
   * Runs the reader on the current generation, or on nothing if there is no register yet. Any
   * number may run at once.
   */
  <T> T read(Function<Optional<Generation>, T> reader);

  Health health();

  /** A day that is null sets no limit. */
  Lookup person(String id, @Nullable LocalDate on, @Nullable LocalDate known);
}
