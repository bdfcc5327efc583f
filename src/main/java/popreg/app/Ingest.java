package popreg.app;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import popreg.annual.AnnualWorker;
import popreg.intake.Delivery;
import popreg.intake.DeliveryRefusedException;
import popreg.kafka.Journal;
import popreg.kafka.NavetRecords;
import popreg.kafka.RowWriter;
import popreg.kafka.TopicCheck.Need;
import popreg.register.Control;
import popreg.register.DeliverySpan;
import popreg.register.NotificationReader;
import popreg.register.RefusedException;
import popreg.register.ReleaseCalendar;
import popreg.register.Settings;
import popreg.tables.Words;
import popreg.warehouse.Manifest;

/**
 * Takes one delivery into a register, which it creates if there is none. If the files are at fault
 * it throws {@link DeliveryRefusedException}, and has then stored nothing.
 */
public final class Ingest {
  private static final int WARNINGS_SHOWN = 20;

  /** Chooses the day to close through, if any, once the delivery's dates are known. */
  interface Closing {
    Optional<LocalDate> through(DeliverySpan span, ReleaseCalendar calendar);
  }

  /** What became of a delivery, and where the register then stands. */
  public record Outcome(Manifest register, long rows, long rejected) {}

  private final DeliveryRequest request;
  private final Delivery delivery;
  private final @Nullable LocalDate through;
  private final NewRegister creation;
  private final Environment environment;
  private final LocalDate today;

  /**
   * Makes every check that needs no register, so that a refusal comes before a broker is started.
   *
   * @param through the day to close through afterwards, or null
   */
  public Ingest(
      DeliveryRequest request,
      @Nullable LocalDate through,
      NewRegister creation,
      Environment environment)
      throws IOException {
    this.request = request;
    this.through = through;
    this.creation = creation;
    this.environment = environment;
    today = environment.today();
    creation.check(today);
    if (through != null) {
      Control.checkClosable(through, today);
    }
    try {
      delivery = request.open();
    } catch (RefusedException | FileSystemException e) {
      throw request.refused(e);
    }
    delivery.notes().forEach(environment.notes());
  }

  /** Returns once the rows are durable and counted, and the warehouse holds what they change. */
  public Outcome into(Register register) throws IOException {
    return into(register, (span, calendar) -> Optional.empty());
  }

  /** The same with a choice of day to close through, in case none was given. */
  Outcome into(Register register, Closing otherwise) throws IOException {
    Journal journal = register.journal();
    Optional<Control> existing = journal.controlBeforeCreating();
    existing.ifPresent(control -> creation.checkAgainst(control.settings()));
    existing = existing.map(register::withIdsDecided);
    NotificationReader reader =
        existing
            .map(control -> control.reader(today))
            .orElseGet(() -> new NotificationReader(creation.chosenCountry(), today));
    DeliveryValidator found = validate(reader);
    Control before = existing.orElseGet(() -> Control.of(creation.create(journal, start(found))));
    Settings settings = before.settings();
    // A topology that runs elsewhere would not stop our writing.
    register.require(Need.INPUTS);
    register.topology().ensureRunning(before);
    CatchUp catchUp = new CatchUp(register);
    try (DeliveryRejections rejections = new DeliveryRejections(register.cluster());
        RowWriter writer = new RowWriter(register.cluster(), settings.partitions())) {
      long number = journal.change(this::begin).deliveries();
      try (NavetRecords navet = delivery.hasNavet() ? register.navetRecords(settings) : null) {
        RegisterLookups lookups =
            new RegisterLookups(found.questions(), register, before, navet, environment.notes());
        DeliveryWriter.store(delivery, number, reader, writer, navet, lookups, environment);
      }
      Control control =
          finish(
              register,
              Optional.ofNullable(through)
                  .or(() -> otherwise.through(found.span(), settings.calendar())));
      catchUp.count(control);
      // A service's annual work for an earlier delivery is no reason to wait.
      if (register.sharing() != Sharing.SERVICE
          || through != null
          || delivery.hasSupplements()
          || !AnnualWorker.inputs(control).equals(AnnualWorker.inputs(before))) {
        catchUp.annualWork(control);
      }
      long rejected = rejections.collect(number, environment.notes());
      rejections.restoreCells(delivery, number, reader, writer);
      return new Outcome(catchUp.updateWarehouse(control), found.rows(), rejected);
    }
  }

  private DeliveryValidator validate(NotificationReader reader) throws IOException {
    DeliveryValidator found;
    try {
      found = DeliveryValidator.of(delivery, reader, false, environment);
    } catch (RefusedException | FileSystemException e) {
      throw request.refused(e);
    }
    Optional<String> refusal = request.refusal(found);
    if (refusal.isPresent()) {
      throw found.refused(refusal.get());
    }
    List<String> warnings = found.warnings();
    warnings.stream().limit(WARNINGS_SHOWN).forEach(environment.notes());
    if (warnings.size() > WARNINGS_SHOWN) {
      environment.note(
          "'popreg check' lists "
              + Words.count(warnings.size() - (long) WARNINGS_SHOWN, "more warning")
              + ".");
    }
    return found;
  }

  private YearMonth start(DeliveryValidator found) {
    if (creation.start() != null) {
      environment.note("The register starts in " + creation.start() + ".");
      return creation.start();
    }
    DeliverySpan.Start start =
        found
            .span()
            .start()
            .orElseThrow(
                () ->
                    found.refused(
                        "No usable notification has a date, so the register has no start month, and nothing was stored. "
                            + found.firstRejection()
                            + "Mend the files, or give --start."));
    YearMonth month = YearMonth.from(start.day());
    environment.note(
        "The register starts in "
            + month
            + ", the month of the earliest "
            + (start.baseFile() ? "resident" : "date")
            + ". Use --start to choose another.");
    if (!start.baseFile()) {
      environment.note(
          "It begins with no residents. If you have a base file, it belongs in the register's first delivery.");
    }
    if (start.baseFile() && start.day().getDayOfYear() == 1) {
      environment.note(
          "The base file is dated 1 January, so "
              + month.getYear()
              + " has no year-end before it and gets no life table. Date it 31 December ("
              + start.day().minusDays(1)
              + ") to make that a whole year.");
    }
    return month;
  }

  private Control begin(Control control) {
    Control begun =
        control
            .begin(delivery.namesByHash())
            .with(
                control
                    .intake()
                    .withSerials(
                        delivery.navetSerials(
                            control.intake().navetSerials(), environment.notes())));
    return delivery.hasSupplements() ? begun.supplemented() : begun;
  }

  /** Ends the delivery, and closes through the day if there is one. */
  private Control finish(Register register, Optional<LocalDate> day) throws IOException {
    Control finished = register.journal().change(begun -> begun.finish(delivery.namesByHash()));
    if (delivery.hasSupplements() && !finished.unfinished().isEmpty()) {
      environment.note(
          "The facts, asylum counts, regions and settings are stored, and take effect once the delivery of "
              + String.join(", ", finished.unfinishedFiles())
              + " has ended.");
    }
    if (day.isEmpty()) {
      return finished;
    }
    try {
      Close.drainDoor(register, finished);
      return register.journal().change(open -> open.close(day.get(), today));
    } catch (RefusedException e) {
      new CatchUp(register).all(finished);
      throw new RefusedException("The files are stored and counted. " + e.getMessage(), e);
    }
  }
}
