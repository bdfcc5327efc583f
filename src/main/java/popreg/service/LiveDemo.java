package popreg.service;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import popreg.app.DeliveryRequest;
import popreg.app.Environment;
import popreg.app.Ingest;
import popreg.app.NewRegister;
import popreg.app.Register;
import popreg.app.RegisterConnector;
import popreg.app.ServiceState;
import popreg.app.SimulationFiles;
import popreg.intake.Delivery;
import popreg.kafka.RowWriter;
import popreg.language.Language;
import popreg.language.Notes;
import popreg.register.Control;
import popreg.web.SiteSettings;
import popreg.web.WebServer;

/** A temporary service that is fed simulated days. */
public final class LiveDemo {
  private static final int PERSONS = 40_000;

  /** Five whole years at the start give life tables by county, and a nowcast. The last is fed. */
  private static final int YEARS = 6;

  private static final LocalDate LAST_LOADED = LocalDate.of(SimulationFiles.USUAL_LAST_YEAR, 4, 30);
  private static final Duration DAY = Duration.ofSeconds(1);

  /** Is told when the past years are loaded. */
  public interface Listener {
    /** Returns the signal that stops the demo. */
    StopSignal started(ServiceState service) throws IOException;
  }

  private LiveDemo() {}

  /** Writes the simulated files to the directory, and runs until it is stopped. */
  public static void run(
      Path directory,
      WebServer.Address address,
      Language language,
      Environment environment,
      Listener listener)
      throws IOException {
    SimulationFiles files = SimulationFiles.forDemo(PERSONS, YEARS, directory, environment);
    YearMonth start = YearMonth.of(SimulationFiles.USUAL_LAST_YEAR - YEARS, 12);
    int loaded = 1 + (int) start.until(LAST_LOADED, ChronoUnit.MONTHS);
    NewRegister creation = NewRegister.startingIn(start);
    DeliveryRequest past =
        DeliveryRequest.of(
            Stream.of(files.notifications().subList(0, loaded), files.facts(), List.of(files.map()))
                .flatMap(List::stream)
                .toList());
    Ingest ingest = new Ingest(past, LAST_LOADED, creation, environment);
    RegisterConnector.temporary(Map.of(), environment)
        .serve(
            served -> {
              try (Service service =
                  new Service(
                      served,
                      new ServiceSettings(
                          address,
                          new SiteSettings(language, Notes.of("simulated")),
                          creation,
                          null,
                          past.mapping(),
                          null))) {
                Register register = served.besideService();
                Control control = ingest.into(register).register().control();
                StopSignal stop = listener.started(service.state());
                feed(
                    register,
                    control,
                    files.notifications().subList(loaded, files.notifications().size()),
                    stop);
                stop.await();
              }
              return files;
            });
  }

  private static void feed(Register register, Control control, List<Path> months, StopSignal stop)
      throws IOException {
    LocalDate today = register.environment().today();
    try (RowWriter writer = new RowWriter(register.cluster(), control.settings().partitions())) {
      NavigableMap<LocalDate, List<Runnable>> days = new TreeMap<>();
      Delivery.of(months)
          .read(
              control.deliveries(),
              control.reader(today),
              (notification, origin, cells) ->
                  days.computeIfAbsent(notification.notified(), unused -> new ArrayList<>())
                      .add(() -> writer.accept(notification, origin)));
      for (LocalDate day :
          LAST_LOADED
              .plusDays(1)
              .datesUntil(YearMonth.from(days.lastKey()).plusMonths(1).atDay(1))
              .toList()) {
        if (stop.comesWithin(DAY)) {
          return;
        }
        days.getOrDefault(day, List.of()).forEach(Runnable::run);
        writer.flush();
        register.journal().change(open -> open.close(day, today));
      }
    }
  }
}
