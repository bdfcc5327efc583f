package popreg.app;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import popreg.kafka.SharingNotice;
import popreg.register.Settings;
import popreg.warehouse.Generation;
import popreg.warehouse.GenerationFiles;
import popreg.warehouse.Manifest;
import popreg.warehouse.build.SharedDirectory;

/**
 * Lets one instance of a cluster build the warehouse for all. The directory only saves work: a
 * process that gets nothing from it builds its own warehouse.
 */
public final class SharedWarehouse {
  private static final Duration BETWEEN_NOTICE_READS = Duration.ofSeconds(3);
  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(200);

  /** Long enough for a leader to be chosen, and for a network file system to show its files. */
  private static final Duration PATIENCE_OF_SERVICE = Duration.ofMinutes(1);

  /** A copy fails if the leader removes a file meanwhile, and the next one then succeeds. */
  private static final Duration PATIENCE_OF_COMMAND = Duration.ofSeconds(3);

  private final Register register;
  private final @Nullable SharedDirectory directory;
  private final String name = UUID.randomUUID().toString();
  private final Object taking = new Object();
  private Optional<String> leader = Optional.empty();
  private Instant noticeRead = Instant.MIN;
  private @Nullable Instant failingSince;
  private boolean hasWarned;
  private volatile Instant noticeGiven = Instant.MIN;
  private @Nullable Manifest offered;
  private boolean isStuck;

  /** Without a directory, it shares nothing. */
  SharedWarehouse(Register register, @Nullable Path shared) {
    this.register = register;
    directory =
        shared == null ? null : new SharedDirectory(shared.resolve(register.cluster().name()));
  }

  boolean isUsed() {
    return directory != null;
  }

  /**
   * Takes the leader's latest generation if that is newer than ours, and says whether a service
   * should leave the building to another.
   */
  public boolean follow(Settings settings, boolean leads) {
    return follow(settings, leads, PATIENCE_OF_SERVICE);
  }

  private boolean follow(Settings settings, boolean leads, Duration patience) {
    if (directory == null || (leads && isGivingNotice())) {
      return false;
    }
    synchronized (taking) {
      Instant now = Instant.now();
      if (now.isAfter(noticeRead.plus(BETWEEN_NOTICE_READS))) {
        leader =
            SharingNotice.current(register.cluster(), now).filter(other -> !other.equals(name));
        noticeRead = now;
      }
      String fault = "no service that leads is using it";
      try {
        if (leader.isPresent()) {
          take(directory, leader.get(), settings);
          failingSince = null;
          hasWarned = false;
          return !leads;
        }
      } catch (IOException e) {
        fault = "the leader's files cannot be taken from it (" + Failures.describe(e) + ")";
      }
      return !leads && isPatient(patience, directory.path(), fault);
    }
  }

  private void take(SharedDirectory from, String builder, Settings settings) throws IOException {
    Optional<GenerationFiles> latest = from.latest(builder);
    if (latest.isPresent()) {
      register.builder(settings).take(latest.get(), from.path());
    }
  }

  private boolean isPatient(Duration patience, Path path, String fault) {
    failingSince = failingSince == null ? Instant.now() : failingSince;
    if (Instant.now().isBefore(failingSince.plus(patience))) {
      return true;
    }
    if (!hasWarned) {
      hasWarned = true;
      register
          .environment()
          .note(
              "The warehouse is built here, and not taken from "
                  + path
                  + ", since "
                  + fault
                  + ". Give every service the same directory with --shared.");
    }
    return false;
  }

  /** Waits for a generation that is wanted; empty if the command must build it. */
  Optional<Manifest> await(Settings settings, Predicate<Manifest> wanted, BooleanSupplier leads)
      throws IOException {
    while (directory != null && follow(settings, leads.getAsBoolean(), PATIENCE_OF_COMMAND)) {
      Optional<Manifest> taken = register.builder(settings).latest().filter(wanted);
      if (taken.isPresent()) {
        return taken;
      }
      Sleep.of(BETWEEN_LOOKS);
    }
    return Optional.empty();
  }

  private boolean isGivingNotice() {
    return Instant.now().isBefore(noticeGiven.plus(SharingNotice.BETWEEN));
  }

  /** Gives the others the latest generation. One thread of a leader calls it, again and again. */
  public void offer(Settings settings) throws IOException {
    if (directory == null) {
      return;
    }
    boolean repeating = !isGivingNotice();
    // A leader whose files do not get through falls silent, so that the others stop waiting.
    if (repeating && !isStuck) {
      // A new leader goes on from where the last one stopped.
      follow(settings, true);
      directory.claim(name);
      noticeGiven = Instant.now();
      SharingNotice.give(register.cluster(), name, noticeGiven);
    }
    try (Generation latest = register.builder(settings).open().orElse(null)) {
      if (latest != null && (repeating || isStuck || !latest.manifest().equals(offered))) {
        isStuck = true;
        directory.put(name, latest.manifest(), register.warehouse().directory());
        isStuck = false;
        offered = latest.manifest();
      }
    }
  }
}
