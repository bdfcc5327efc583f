package popreg.cli;

import java.io.IOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import popreg.intake.Delivery;
import popreg.kafka.Journal;
import popreg.kafka.NavetRecords;
import popreg.kafka.RowWriter;
import popreg.publish.Words;
import popreg.register.Control;
import popreg.register.DeliverySpan;
import popreg.register.NotificationReader;
import popreg.register.RefusedException;
import popreg.register.ReleaseCalendar;
import popreg.register.Settings;

/** Takes one delivery into a register, which it creates if there is none. */
final class Ingestion {
  private static final int WARNINGS_SHOWN = 20;

  /** Chooses the day to close through, if any, once the delivery's dates are known. */
  interface Closing {
    Optional<LocalDate> through(DeliverySpan span, ReleaseCalendar calendar);
  }

  /** What became of a delivery. */
  record Outcome(Control control, long rows, long rejected) {
    int exitStatus() {
      return rejected > 0 ? Main.ROWS_REJECTED : Main.DONE;
    }

    void addTo(Answer answer) {
      answer.line("Rows", Words.count(rows) + " read, " + Words.count(rejected) + " rejected");
      answer.json().put("rows", rows).put("rejected", rejected);
    }
  }

  private final DeliveryOptions options;
  private final Delivery delivery;
  private final Creation creation;
  private final Terminal terminal;
  private boolean surveying;
  private final LocalDate today = LocalDate.now(ZoneId.systemDefault());

  /**
   * Makes every check that needs no register, so that a refusal comes before anything is stored.
   */
  Ingestion(
      DeliveryOptions options, @Nullable LocalDate through, Creation creation, Terminal terminal)
      throws IOException {
    this.creation = creation;
    this.terminal = terminal;
    creation.check(terminal, today);
    if (through != null) {
      Control.checkClosable(through, today);
    }
    this.options = options;
    delivery = options.delivery();
    delivery.notes().forEach(terminal::note);
  }

  /** After a failure, whether the files were at fault. Nothing was then stored. */
  boolean wasRefused() {
    return surveying;
  }

  LocalDate today() {
    return today;
  }

  /** Returns once the rows are durable and counted, and what the closing makes due exists. */
  Outcome into(Register register, Closing closing) throws IOException {
    Journal journal = register.journal();
    Optional<Control> found = journal.controlBeforeCreating();
    found.ifPresent(control -> creation.checkAgainst(control.settings(), terminal));
    Optional<Control> existing =
        found.map(control -> register.withIdsDecided(control, terminal::note));
    NotificationReader reader =
        existing
            .map(control -> control.reader(today))
            .orElseGet(() -> new NotificationReader(creation.country(), today));
    surveying = true;
    Survey survey = survey(reader);
    Optional<YearMonth> start =
        existing.isPresent() ? Optional.empty() : Optional.of(start(survey));
    surveying = false;
    Control before =
        existing.orElseGet(() -> Control.of(creation.create(journal, start.orElseThrow())));
    Settings settings = before.settings();
    register.start(before);
    try (Rejections rejections = new Rejections(register.cluster());
        RowWriter writer = new RowWriter(register.cluster(), settings.partitions())) {

      Map<String, String> files = delivery.namesByHash();
      long number = journal.change(this::begin).deliveries();
      try (NavetRecords navet = delivery.hasNavet() ? register.navetRecords(settings) : null) {
        RegisterLookups lookups =
            new RegisterLookups(survey.questions(), register, before, navet, terminal::note);
        Storing.store(delivery, number, reader, writer, navet, lookups, terminal::note);
      }
      Control control = journal.change(begun -> begun.finish(files));
      if (delivery.hasSupplements() && !control.unfinished().isEmpty()) {
        terminal.note(
            "The facts, asylum counts, regions and settings are stored, and take effect once the delivery of "
                + String.join(", ", control.unfinishedFiles())
                + " has ended.");
      }
      Optional<LocalDate> through = closing.through(survey.span(), settings.calendar());
      try {
        if (through.isPresent()) {
          register.drainDoor(control);
          control = journal.change(finished -> finished.close(through.get(), today));
        }
      } catch (RefusedException e) {
        register.settle(control);
        throw new RefusedException("The files are stored and counted. " + e.getMessage(), e);
      }
      register.settle(control);
      register.remarks().forEach(terminal::note);
      long rejected = rejections.collect(number, terminal);
      rejections.restoreCells(delivery, number, reader, writer);
      return new Outcome(control, survey.rows(), rejected);
    }
  }

  private Survey survey(NotificationReader reader) throws IOException {
    Survey survey = Survey.of(delivery, reader, false);
    options
        .refusal(survey)
        .ifPresent(
            why -> {
              throw survey.refused(why);
            });
    List<String> warnings = survey.warnings();
    warnings.stream().limit(WARNINGS_SHOWN).forEach(terminal::note);
    if (warnings.size() > WARNINGS_SHOWN) {
      terminal.note(
          "'popreg check' lists "
              + Words.count(warnings.size() - (long) WARNINGS_SHOWN, "more warning")
              + ".");
    }
    return survey;
  }

  private Control begin(Control control) {
    Control begun =
        control
            .begin(delivery.namesByHash())
            .with(
                control
                    .intake()
                    .withSerials(
                        delivery.navetSerials(control.intake().navetSerials(), terminal::note)));
    return delivery.hasSupplements() ? begun.supplemented() : begun;
  }

  private YearMonth start(Survey survey) {
    Optional<YearMonth> given = creation.start();
    given.ifPresent(start -> terminal.note("The register starts in " + start + "."));
    return given.orElseGet(() -> chooseStart(survey));
  }

  private YearMonth chooseStart(Survey survey) {
    DeliverySpan.Start start =
        survey
            .span()
            .start()
            .orElseThrow(
                () ->
                    survey.refused(
                        "No usable notification has a date, so the register has no start month, and nothing was stored. "
                            + survey.firstRejection()
                            + "Mend the files, or give --start."));
    YearMonth month = YearMonth.from(start.day());
    terminal.note(
        "The register starts in "
            + month
            + ", the month of the earliest "
            + (start.baseFile() ? "resident" : "date")
            + ". Use --start to choose another.");
    if (start.baseFile() && start.day().getDayOfYear() == 1) {
      terminal.note(
          "The base file is dated 1 January, so "
              + month.getYear()
              + " has no year-end before it and gets no life table. Date it 31 December ("
              + start.day().minusDays(1)
              + ") to make that a whole year.");
    }
    return month;
  }
}
