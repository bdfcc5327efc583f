package popreg.app;

import java.io.IOException;
import java.util.Optional;
import popreg.kafka.TopicCheck.Need;
import popreg.register.DeliverySummary;
import popreg.register.RefusedException;
import popreg.warehouse.Generation;

/** A register's deliveries, for the commands that only read. */
public record Deliveries(RegisterLocation location, Environment environment) {

  /** Does the work on a generation that lists them, also if an earlier release stored them. */
  public <T> T read(RegisterReader.Work<T> work) throws IOException {
    RegisterReader reader = new RegisterReader(location, environment);
    Optional<T> result =
        reader.read(
            RegisterReader.Pending.FINISH_IF_IDLE,
            generation ->
                generation.control().intake().untracked() == null
                    ? Optional.empty()
                    : Optional.of(work.run(generation)));
    if (result.isPresent()) {
      return result.get();
    }
    environment.note("Listing the deliveries that an earlier popreg stored.");
    new RegisterConnector(location, environment)
        .use(
            register -> new CatchUp(register).all(register.upgraded(register.control())),
            Need.RESULTS,
            Need.INPUTS);
    return reader.read(RegisterReader.Pending.FINISH_IF_IDLE, work);
  }

  /** Refuses a number that no delivery has. */
  static DeliverySummary numbered(long number, Generation generation) {
    return generation.deliveries().stream()
        .filter(delivery -> delivery.number() == number)
        .findAny()
        .orElseThrow(
            () ->
                new RefusedException(
                    "There is no delivery " + number + ". 'popreg deliveries' lists them."));
  }
}
