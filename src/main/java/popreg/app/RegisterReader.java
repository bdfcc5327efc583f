package popreg.app;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import popreg.app.DirectoryLock.Holder;
import popreg.kafka.TopicCheck.Need;
import popreg.register.Control;
import popreg.register.RefusedException;
import popreg.warehouse.DuckDb;
import popreg.warehouse.Generation;
import popreg.warehouse.Manifest;
import popreg.warehouse.Warehouse;

/**
 * Gives a command that only reads a generation of the warehouse. It turns to Kafka only if it
 * cannot tell that the generation is current, and says so whenever it gives one that may not be.
 */
public final class RegisterReader {
  /** What becomes of counting and annual work that is not finished. */
  public enum Pending {
    /** It is left as it is. */
    LEAVE,
    /** It is finished first, unless another process is at it. */
    FINISH_IF_IDLE,
    /** It is finished first, or waited for. */
    FINISH
  }

  /** A command's work on the generation. */
  public interface Work<T> {
    T run(Generation generation) throws IOException;
  }

  /**
   * Where a register stands.
   *
   * @param service null if none is running
   * @param manifest null if a service has no register yet
   * @param stale whether the topics may hold changes that the manifest lacks
   */
  public record Status(
      @Nullable ServiceState service, @Nullable Manifest manifest, boolean stale) {}

  private record Opened(
      @Nullable Generation generation, @Nullable ServiceState service, boolean stale) {}

  private final RegisterLocation location;
  private final Environment environment;

  public RegisterReader(RegisterLocation location, Environment environment) {
    this.location = location.existing();
    this.environment = environment;
  }

  public CommandAudit audit() {
    return new CommandAudit(location, environment);
  }

  public Status status() throws IOException {
    try (Warehouse warehouse = new Warehouse(location.warehouse(), Duration.ZERO)) {
      Opened opened = open(warehouse, Pending.LEAVE);
      try (Generation generation = opened.generation) {
        return new Status(
            opened.service, generation == null ? null : generation.manifest(), opened.stale);
      }
    }
  }

  public <T> T read(Pending pending, Work<T> work) throws IOException {
    try (Warehouse warehouse = new Warehouse(location.warehouse(), Duration.ZERO);
        Generation generation = open(warehouse, pending).generation) {
      if (generation == null) {
        throw Register.missing(location.name(), false);
      }
      notePending(generation.manifest());
      return work.run(generation);
    } catch (DuckDb.QueryFailedException e) {
      throw new RefusedException(
          Failures.describe(e)
              + ". If a file in "
              + location.warehouse()
              + " is damaged, delete that directory: the next command makes it again.",
          e);
    }
  }

  private void notePending(Manifest manifest) {
    if (manifest.status().pending() == Manifest.Pending.COUNTING
        || !manifest.control().unfinished().isEmpty()) {
      environment.note(
          "A command is under way or was cut off, so some notifications may not be counted yet. See 'popreg status'.");
    } else if (manifest.status().pending() == Manifest.Pending.ANNUAL_WORK) {
      environment.note(
          "The annual work is under way, so annual figures do not yet reflect the latest closing or facts.");
    }
  }

  private Opened open(Warehouse warehouse, Pending pending) throws IOException {
    if (location.acceptLostNotifications()
        || (!location.ports().isEmpty() && new LastingPorts(location).isChange())) {
      new RegisterConnector(location, environment).use(Register::sharing);
    }
    while (true) {
      Optional<Opened> opened =
          DataDirectory.exists(location.data())
              ? openExisting(warehouse, pending)
              : Optional.empty();
      try {
        return opened.isPresent() ? opened.get() : update(warehouse, pending);
      } catch (DataDirectory.InUseException e) {
        // Another reader is doing the same, or a writer has just come.
        Sleep.of(Sleep.BRIEFLY);
      }
    }
  }

  /** Empty if the warehouse has to be updated first. */
  private Optional<Opened> openExisting(Warehouse warehouse, Pending pending) throws IOException {
    DataDirectory.checkFormat(location.data());
    Predicate<Manifest> finished =
        manifest ->
            pending == Pending.LEAVE || manifest.status().pending() == Manifest.Pending.NOTHING;
    // The marker is checked before a generation is opened, so that the generation is no older.
    if (location.outside() == null && new CurrentMarker(location).holds()) {
      Optional<Generation> current = warehouse.open(finished);
      if (current.isPresent()) {
        return Optional.of(new Opened(current.get(), null, false));
      }
    }
    DataDirectory.checkWritable(location.data(), "--data");
    try (DirectoryLock lock = new DirectoryLock(location.data())) {
      Optional<ServiceState> service =
          ServiceState.await(location.data(), lock, state -> state.listeningFor(location));
      Optional<TopicEnds> ends = TopicEnds.ofOutside(location);
      Optional<Opened> opened =
          service.isPresent()
              ? ServiceState.await(
                  location.data(), lock, state -> besideService(state, warehouse, pending, ends))
              : ends.isEmpty()
                  ? Optional.empty()
                  : warehouse
                      .open(finished.and(ends.get()::areThoseOf))
                      .map(current -> new Opened(current, null, false));
      if (opened.isPresent()) {
        ends.ifPresent(topics -> topics.checkTopics(environment));
        return opened;
      }
      Holder holder = lock.holder();
      return holder == Holder.COMMAND || holder == Holder.SERVICE
          ? Optional.of(
              besideCommand(warehouse, pending == Pending.FINISH ? finished : any -> true, ends))
          : Optional.empty();
    }
  }

  /** Empty while the reader has to wait. */
  private Optional<Opened> besideService(
      ServiceState service, Warehouse warehouse, Pending pending, Optional<TopicEnds> ends)
      throws IOException {
    boolean troubled = !service.problem().isEmpty();
    if (service.phase() == ServiceState.Phase.EMPTY && ends.isEmpty()) {
      return Optional.of(new Opened(null, service, false));
    }
    if (service.phase() != ServiceState.Phase.SERVING && !troubled) {
      return Optional.empty();
    }
    Optional<Generation> generation =
        warehouse.open(
            manifest ->
                (troubled
                        || ends.map(topics -> manifest.offsetsBehind(topics.offsets()) == 0)
                            .orElse(true))
                    && switch (pending) {
                      case LEAVE -> true;
                      // Annual figures from before the latest input are of use, but none at all are
                      // not.
                      case FINISH_IF_IDLE ->
                          troubled
                              || manifest.annual() != null
                              || manifest.control().finalYears().isEmpty();
                      case FINISH ->
                          !troubled && manifest.status().pending() == Manifest.Pending.NOTHING;
                    });
    if (troubled && generation.isPresent()) {
      environment.note(
          "The figures may be out of date, since the service has a problem: " + service.problem());
    }
    return troubled && pending == Pending.LEAVE
        ? Optional.of(new Opened(generation.orElse(null), service, true))
        : generation.map(found -> new Opened(found, service, troubled));
  }

  private Opened besideCommand(
      Warehouse warehouse, Predicate<Manifest> usable, Optional<TopicEnds> ends)
      throws IOException {
    Generation generation =
        warehouse
            .open(
                usable.and(
                    manifest -> ends.map(topics -> topics.isSameRegister(manifest)).orElse(true)))
            .orElseThrow(() -> new DataDirectory.InUseException(location.data().toAbsolutePath()));
    environment.note(
        "Another command is at work on the register, so these figures may be out of date. They are as the last finished command left them.");
    return new Opened(generation, null, true);
  }

  /**
   * The generation is opened before the directory is let go, and is read after the broker has
   * stopped.
   */
  private Opened update(Warehouse warehouse, Pending pending) throws IOException {
    return new RegisterConnector(location, environment)
        .open(
            Holder.READER,
            register -> {
              Control control = register.control();
              if (location.outside() == null) {
                environment.note("Bringing the warehouse up to date.");
              }
              CatchUp catchUp = new CatchUp(register);
              if (pending == Pending.LEAVE) {
                catchUp.copyCommitted();
              } else {
                catchUp.all(control);
              }
              return new Opened(warehouse.open().orElseThrow(), null, false);
            },
            Need.RESULTS);
  }
}
