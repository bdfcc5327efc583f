package popreg.cli;

import java.io.IOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import popreg.intake.Delivery;
import popreg.kafka.Journal;
import popreg.kafka.NavetRecords;
import popreg.kafka.RowWriter;
import popreg.kafka.StoredIds;
import popreg.publish.Words;
import popreg.register.Control;
import popreg.register.DeliverySpan;
import popreg.register.NotificationReader;
import popreg.register.RefusedException;
import popreg.register.ReleaseCalendar;
import popreg.register.Settings;

/** Takes one delivery into a register, which it creates if there is none. */
final class Ingestion {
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

  LocalDate today() {
    return today;
  }

  /** Returns once the rows are durable and counted, and what the closing makes due exists. */
  Outcome into(Register register, Closing closing) throws IOException {
    Journal journal = register.journal();
    Optional<Control> existing = journal.controlBeforeCreating();
    existing.ifPresent(control -> creation.checkAgainst(control.settings(), terminal));
    Control.Ids ids =
        existing.map(control -> ids(register, control)).orElse(Control.Ids.NORMALISED);
    NotificationReader usual =
        new NotificationReader(
            existing.map(control -> control.settings().country()).orElse(creation.country()),
            today);
    NotificationReader reader = ids == Control.Ids.NORMALISED ? usual : usual.keepingIds();
    Survey survey = survey(reader);
    Control before = existing.isPresent() ? existing.get() : Control.of(create(journal, survey));
    Settings settings = before.settings();
    register.start(before);
    try (Rejections rejections = new Rejections(register.cluster());
        RowWriter writer = new RowWriter(register.cluster(), settings.partitions())) {

      Map<String, String> files = delivery.namesByHash();
      long number = journal.change(control -> begin(control, ids)).deliveries();
      try (NavetRecords navet = delivery.hasNavet() ? register.navetRecords(settings) : null) {
        Storing.store(delivery, number, reader, writer, navet);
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

  private Control.Ids ids(Register register, Control control) {
    if (control.intake().ids() != Control.Ids.UNDECIDED) {
      return control.intake().ids();
    }
    if (!control.settings().country().equals("SE")
        || StoredIds.areNormal(register.cluster(), control)) {
      return Control.Ids.NORMALISED;
    }
    terminal.note(
        "This register holds identity numbers or municipality codes in other spellings than 12 and 4 digits, so it goes on keeping them as they are written. A new register would normalise them.");
    return Control.Ids.AS_WRITTEN;
  }

  private Survey survey(NotificationReader reader) throws IOException {
    Survey survey = Survey.of(delivery, reader);
    options
        .refusal(survey)
        .ifPresent(
            why -> {
              throw new RefusedException(why);
            });
    survey.warnings().forEach(terminal::note);
    return survey;
  }

  private Control begin(Control control, Control.Ids ids) {
    Control begun =
        control
            .begin(delivery.namesByHash())
            .with(
                new Control.Intake(
                    ids, delivery.navetSerials(control.intake().navetSerials(), terminal::note)));
    return delivery.hasSupplements() ? begun.supplemented() : begun;
  }

  private Settings create(Journal journal, Survey survey) {
    Optional<YearMonth> given = creation.start();
    given.ifPresent(start -> terminal.note("The register starts in " + start + "."));
    Settings settings = creation.settings(given.isPresent() ? given.get() : chooseStart(survey));
    journal.create(settings);
    return settings;
  }

  private YearMonth chooseStart(Survey survey) {
    DeliverySpan.Start start =
        survey
            .span()
            .start()
            .orElseThrow(
                () ->
                    new RefusedException(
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
