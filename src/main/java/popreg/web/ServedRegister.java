package popreg.web;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import popreg.register.Token;
import popreg.warehouse.Generation;
import popreg.warehouse.WorkList;
import popreg.web.px.Problem;

/** What the routes ask of a register. It keeps this package apart from Kafka. */
public interface ServedRegister {

  /**
   * Runs the reader on the current generation, or on nothing if there is no register yet. Any
   * number may run at once.
   */
  <T> T read(Function<Optional<Generation>, T> reader);

  /** For a reader that has no answer until there is a register. */
  static Generation existing(Optional<Generation> current) {
    return current.orElseThrow(() -> Problem.notFound("There is no register yet."));
  }

  Health health();

  /**
   * The named tokens. It throws a {@link Problem} if one may have been revoked without its knowing.
   */
  List<Token> tokens();

  /**
   * Records the look-up in the audit log, and gives the person or throws a {@link Problem}. A day
   * that is null sets no limit.
   */
  JsonNode person(Caller caller, String id, @Nullable LocalDate on, @Nullable LocalDate known);

  /** Records the look in the audit log, and gives the findings and rejections. */
  JsonNode findings(Caller caller, WorkList.Filter filter);

  /** The alarms of the closing that comes next. */
  JsonNode alarms() throws IOException;
}
