package popreg.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import popreg.app.Environment;
import popreg.app.NewRegister;
import popreg.app.RegisterConnector;
import popreg.app.UsageException;
import popreg.service.ClosingSchedule;
import popreg.service.Service;
import popreg.service.ServiceSettings;
import popreg.service.StopSignal;
import popreg.web.SiteSettings;

/** Runs a persistent register until it is stopped. */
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

  @Option(
      names = "--strict",
      description = "Hold that closing if it has an alarm, until someone runs 'popreg close'.")
  private boolean strict;

  @Mixin private ReadingOptions reading;
  @Mixin private LocationOptions register;
  @Mixin private CreationOptions creation;
  @Mixin private LanguageOption lang;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    Environment environment = terminal.environment();
    NewRegister chosen = creation.chosen(terminal);
    chosen.check(environment.today());
    // A faulty mapping would otherwise have every file refused.
    reading.mapping();
    ClosingSchedule schedule = schedule();
    ServiceSettings settings =
        new ServiceSettings(
            http.address(terminal),
            new SiteSettings(lang.language(), ""),
            chosen,
            inbox,
            reading::mapping,
            schedule);
    RegisterConnector connector = new RegisterConnector(register.location(), environment);
    StopSignal stop = new StopSignal();
    return connector.serve(
        served -> {
          try (Service service = new Service(served, settings)) {
            terminal.print(Answers.service(service.state()));
            stop.await();
          }
          return Main.DONE;
        });
  }

  private @Nullable ClosingSchedule schedule() {
    if (closeAfter == null) {
      if (closeAt != null || strict) {
        throw new UsageException((strict ? "--strict" : "--close-at") + " needs --close-after.");
      }
      return null;
    }
    UsageException.checkRange("--close-after", closeAfter, 0, LONGEST_DELAY_DAYS);
    return new ClosingSchedule(closeAfter, requireNonNullElse(closeAt, LocalTime.MIDNIGHT), strict);
  }
}
