package popreg.web;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import popreg.register.figures.RunningCounts;
import popreg.web.px.Edition;

/** What the routes ask of a register. It keeps this package apart from Kafka and DuckDB. */
public interface Office {
  /**
   * What is found of a person.
   *
   * @param auditKey stands for the number in the audit log
   * @param answer null if there is no such person
   */
  record Lookup(String auditKey, @Nullable JsonNode answer) {}

  /**
   * Runs the reader on what is published, which is nothing until there is a register. One runs at a
   * time.
   */
  <T> T read(Function<Optional<Edition>, T> reader);

  List<RunningCounts> runningCounts();

  Health health();

  /** A day that is null sets no limit. */
  Lookup person(String id, @Nullable LocalDate on, @Nullable LocalDate known);
}
