package popreg.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import popreg.annual.AnnualFiles;
import popreg.annual.AnnualWorker;
import popreg.annual.ParquetYears;
import popreg.annual.SnapshotFollower;
import popreg.kafka.Directories;
import popreg.kafka.SmallSupplements;
import popreg.kafka.Transaction;
import popreg.publish.table.AsylumSeekers;
import popreg.register.Control;
import popreg.register.RecordKeys;
import popreg.register.RefusedException;
import popreg.web.px.Edition;
import popreg.web.px.Problem;

/**
 * Does a service's annual work, and holds what is published as an edition that stands still while
 * it is read.
 */
final class Editions implements Chore.Duty {
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);
  private static final Duration LONGEST_STALL = Duration.ofMinutes(5);

  /** The marker whose work is all done, and the annual files as they then were. */
  record Done(Control control, AnnualFiles files) {}

  private final Register register;
  private final Watch watch;
  private final Counting counting;
  private final Consumer<String> note;

  /** The annual registers have one connection, so readers take turns. */
  private final ReentrantLock turn = new ReentrantLock(true);

  private final Deque<Path> outdated = new ArrayDeque<>();
  private volatile @Nullable Done done;
  private @Nullable Edition edition;
  private @Nullable ParquetYears registers;
  private List<Object> editionOf = List.of();

  Editions(Register register, Watch watch, Counting counting, Consumer<String> note) {
    this.register = register;
    this.watch = watch;
    this.counting = counting;
    this.note = note;
  }

  Optional<Done> done() {
    return Optional.ofNullable(done);
  }

  @Override
  public boolean step() throws IOException {
    Control control = watch.counted().orElse(null);
    Done before = done;
    if (control == null || (before != null && before.control.marker().equals(control.marker()))) {
      return true;
    }
    if (before != null
        && AnnualWorker.inputs(before.control).equals(AnnualWorker.inputs(control))) {
      done = new Done(control, before.files);
      return true;
    }
    AnnualFiles files = register.annualFiles(control.settings());
    if (!work(control, files)) {
      return true;
    }
    AnnualFiles frozen =
        files.frozenIn(Files.createTempDirectory(register.data().scratch(), "edition"));
    turn.lock();
    try {
      done = new Done(control, frozen);
      // A command beside the service may still be copying the one that has just been replaced.
      Optional.ofNullable(outdated.poll()).ifPresent(Directories::delete);
      if (before != null) {
        outdated.add(before.files.directory());
      }
    } finally {
      turn.unlock();
    }
    return true;
  }

  /** False if later inputs have come, which are then taken instead. */
  private boolean work(Control control, AnnualFiles files) throws IOException {
    List<Integer> years = control.finalYears();
    if (!SnapshotFollower.isDone(files, years)) {
      try (SnapshotFollower follower =
          new SnapshotFollower(register.cluster(), control.settings(), files)) {
        Instant moved = Instant.now();
        while (!follower.hasFinished(years.get(years.size() - 1))) {
          moved = follower.step() > 0 ? Instant.now() : moved;
          if (Instant.now().isAfter(moved.plus(LONGEST_STALL))) {
            throw new RefusedException(
                "A sealed snapshot cannot be read to its end. Check the cluster for a hanging transaction.");
          }
        }
      }
    }
    AnnualWorker worker = new AnnualWorker(register.cluster(), control, files);
    try {
      if (worker.isDue()) {
        worker.run(year -> {}, note, counting::leads);
      }
      return true;
    } catch (RefusedException e) {
      if (Transaction.OVERTAKEN.equals(e.getMessage())) {
        return false;
      }
      throw e;
    }
  }

  /**
   * Releases are in the edition as soon as they are issued, and annual results once their work is
   * done.
   */
  <T> T read(Function<Optional<Edition>, T> reader) {
    try {
      if (!turn.tryLock(LONGEST_WAIT.toSeconds(), TimeUnit.SECONDS)) {
        throw Problem.unavailable("The service is busy. Try again later.");
      }
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
    try {
      return reader.apply(watch.counted().map(this::current));
    } finally {
      turn.unlock();
    }
  }

  private Edition current(Control control) {
    Done annual = done;
    List<Object> of =
        List.of(
            control.settings().calendar().nextRelease(control.marker().closedThrough()),
            control.supplements().inEffect(),
            annual == null ? "" : annual.files);
    if (edition == null || !of.equals(editionOf)) {
      edition = null;
      if (registers != null) {
        registers.close();
      }
      SmallSupplements supplements = new SmallSupplements(register.cluster(), control);
      registers =
          annual == null
              ? new ParquetYears(
                  new AnnualFiles(register.data().scratch()), List.of(), supplements.regions())
              : new ParquetYears(annual.files, annual.control.finalYears(), supplements.regions());
      edition =
          new Edition(
              register.results(control),
              registers,
              AsylumSeekers.byYear(
                  supplements.asylumCounts(), new RecordKeys(register.journal().secret())),
              Instant.now());
      editionOf = of;
    }
    return edition;
  }
}
