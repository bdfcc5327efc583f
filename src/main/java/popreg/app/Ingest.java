package popreg.app;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import popreg.annual.AnnualWorker;
import popreg.intake.Delivery;
import popreg.intake.DeliveryRefusedException;
import popreg.kafka.DeliveryLog;
import popreg.kafka.Journal;
import popreg.kafka.NavetRecords;
import popreg.kafka.RowWriter;
import popreg.kafka.TopicCheck.Need;
import popreg.register.Control;
import popreg.register.DeliverySpan;
import popreg.register.DeliverySummary;
import popreg.register.NotificationReader;
import popreg.register.RefusedException;
import popreg.register.ReleaseCalendar;
import popreg.register.Settings;
import popreg.register.review.Alarm;
import popreg.register.review.ClosingSpan;
import popreg.report.answer.AreasAnswer;
import popreg.tables.Words;
import popreg.warehouse.Generation;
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

  /**
   * What became of a delivery, and where the register then stands.
   *
   * @param alarms those of the closing that followed, if one did
   */
  public record Outcome(
      Manifest register, long number, long rows, long rejected, List<Alarm> alarms) {}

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
    existing = existing.map(register::upgraded);
    NotificationReader reader =
        existing
            .map(control -> control.reader(today))
            .orElseGet(() -> new NotificationReader(creation.chosenCountry(), today));
    DeliveryValidator found = validate(reader);
    Control before = existing.orElseGet(() -> Control.of(creation.create(journal, start(found))));
    Settings settings = before.settings();
    // A topology that runs elsewhere would not stop our writing.
    register.require(Need.INPUTS);
    register.completeTopics(before);
    register.topology().ensureRunning(before);
    CatchUp catchUp = new CatchUp(register);
    try (DeliveryRejections rejections = new DeliveryRejections(register.cluster());
        RowWriter writer = new RowWriter(register.cluster(), settings.partitions())) {
      DeliverySummary begun = begin(register, found, before);
      long number = begun.number();
      try (NavetRecords navet = delivery.hasNavet() ? register.navetRecords(before) : null) {
        RegisterLookups lookups =
            new RegisterLookups(found.questions(), register, before, navet, environment.notes());
        DeliveryWriter.store(delivery, number, reader, writer, navet, lookups, environment);
      }
      Control control =
          finish(
              register,
              number,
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
      if (rejected > 0) {
        rejections.keep(number, writer);
      }
      writer.accept(begun.endedAt(environment.clock().instant(), rejected));
      writer.flush();
      Manifest manifest = catchUp.updateWarehouse(control);
      if (delivery.hasAreaKeys() && register.hasHistories()) {
        try (Generation generation = register.warehouse().open().orElseThrow()) {
          AreasAnswer.of(generation).lines().forEach(environment.notes());
        }
      }
      List<Alarm> alarms =
          through == null || !register.hasHistories()
              ? List.of()
              : ClosingReview.alarmsAfter(
                  register, new ClosingSpan(begun.closedThrough(), through));
      return new Outcome(manifest, number, found.rows(), rejected, alarms);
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

  /**
   * A delivery that was cut off goes on under its own number, so that one withdrawal takes it all.
   */
  private DeliverySummary begin(Register register, DeliveryValidator found, Control before) {
    Map<String, String> files = delivery.namesByHash();
    Optional<Long> cutOff =
        before.unfinished().keySet().containsAll(files.keySet())
            ? new DeliveryLog(register.cluster())
                .summaries().descendingMap().values().stream()
                    .filter(earlier -> earlier.hashes().equals(files.keySet()))
                    .findFirst()
                    .map(DeliverySummary::number)
                    .filter(number -> number > requireNonNull(before.intake().untracked()))
            : Optional.empty();
    Instant now = environment.clock().instant();
    AtomicReference<DeliverySummary> summary = new AtomicReference<>();
    register
        .journal()
        .changeWith(
            (control, transaction) -> {
              long number =
                  cutOff
                      .filter(
                          earlier ->
                              !control.isWithdrawn(earlier)
                                  && control.unfinished().keySet().containsAll(files.keySet()))
                      .orElse(control.deliveries() + 1);
              summary.set(found.summary(number, now, control));
              DeliveryLog.write(transaction, requireNonNull(summary.get()));
              Map<String, Integer> serials =
                  delivery.navetSerials(control.intake().navetSerials(), environment.notes());
              Control begun =
                  control.begin(number, files).with(control.intake().withSerials(serials));
              return delivery.hasSupplements() ? begun.supplemented(number) : begun;
            });
    return requireNonNull(summary.get());
  }

  /** Ends the delivery, and closes through the day if there is one. */
  private Control finish(Register register, long number, Optional<LocalDate> day)
      throws IOException {
    Control finished = register.journal().change(begun -> begun.finish(delivery.namesByHash()));
    if (finished.isWithdrawn(number)) {
      throw new RefusedException(
          "Delivery " + number + " was withdrawn while it was being stored, so none of it counts.");
    }
    if (delivery.hasSupplements() && !finished.unfinished().isEmpty()) {
      environment.note(
          "The facts, asylum counts, regions, settings and keys are stored, and take effect once the delivery of "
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
