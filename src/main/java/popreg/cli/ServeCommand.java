package popreg.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import popreg.register.Control;
import popreg.register.RefusedException;
import popreg.web.WebServer;

/** Runs a lasting register until it is stopped. */
@Command(
    name = "serve",
    description =
        "Run until stopped: take files and producers' records, count them, and serve the API and the dashboard.")
final class ServeCommand implements Callable<Integer> {
  private static final int LONGEST_DELAY_DAYS = 100_000;

  @Mixin private HttpOptions http;

  @Option(
      names = "--inbox",
      paramLabel = "DIR",
      description = "Take the files that are put in this directory.")
  private @Nullable Path inbox;

  @Option(
      names = "--close-after",
      paramLabel = "DAYS",
      description =
          "Close each day this many days later; 1 closes yesterday. Closing cannot be undone.")
  private @Nullable Integer closeAfter;

  @Option(
      names = "--close-at",
      paramLabel = "HH:MM",
      description = "The local time of that closing (default: 00:00).")
  private @Nullable LocalTime closeAt;

  @Mixin private ReadingOptions reading;
  @Mixin private Place place;
  @Mixin private Creation creation;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    creation.check(terminal, LocalDate.now(ZoneId.systemDefault()));
    // A faulty mapping would otherwise have every file refused.
    reading.mapping();
    Feeding.Orders orders = new Feeding.Orders(inbox, reading, creation, schedule());
    WebServer.Address address = http.address(terminal);
    Site site = place.site(terminal);
    StopSignal stop = new StopSignal();
    return site.serve(
        register -> {
          if (inbox != null
              && register.data().root().startsWith(Files.createDirectories(inbox).toRealPath())) {
            throw terminal.wrongCall(
                "--inbox holds the data directory. Give it a directory of its own.");
          }
          open(register);
          try (Service service = new Service(register, orders, address, terminal)) {
            Answer answer = new Answer();
            service.state().addTo(answer);
            terminal.print(answer);
            stop.await();
          }
          return Main.DONE;
        });
  }

  private Feeding.@Nullable Schedule schedule() {
    if (closeAfter == null) {
      if (closeAt != null) {
        throw terminal.wrongCall("--close-at needs --close-after.");
      }
      return null;
    }
    terminal.checkRange("--close-after", closeAfter, 0, LONGEST_DELAY_DAYS);
    return new Feeding.Schedule(closeAfter, requireNonNullElse(closeAt, LocalTime.MIDNIGHT));
  }

  private void open(Register register) {
    Optional<Control> control = register.journal().controlBeforeCreating();
    if (control.isEmpty() && creation.start().isEmpty()) {
      terminal.note(
          "There is no register yet. The first delivery creates it; producers alone need --start.");
      return;
    }
    if (control.isEmpty()) {
      try {
        creation.create(register.journal(), creation.start().get());
      } catch (RefusedException | KafkaException e) {
        // Instances that start together all try, and one of them succeeds.
        Chore.pause(Duration.ofSeconds(2));
        if (register.journal().control().isEmpty()) {
          throw e;
        }
      }
    }
    Control opened = register.journal().controlBeforeCreating().orElseThrow();
    creation.checkAgainst(opened.settings(), terminal);
    register.completeTopics(opened);
  }
}
