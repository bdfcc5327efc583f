package popreg.app;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import popreg.intake.Delivery;
import popreg.intake.DeliveryRefusedException;
import popreg.intake.InputFile;
import popreg.intake.PersonLimit;
import popreg.intake.navet.NavetHistory;
import popreg.intake.navet.Patch;
import popreg.intake.navet.Translation;
import popreg.register.Control;
import popreg.register.DeliverySpan;
import popreg.register.DeliverySummary;
import popreg.register.Notification;
import popreg.register.NotificationReader;
import popreg.register.NotificationType;
import popreg.register.Origin;
import popreg.register.Rejection;
import popreg.register.spelling.CellValue;
import popreg.register.supplement.AsylumCount;
import popreg.register.supplement.Boundary;
import popreg.register.supplement.Supplement;
import popreg.tables.Words;

/**
 * A pass over a delivery that stores nothing, and finds what it holds and what would be rejected.
 */
public final class DeliveryValidator implements InputFile.Listener {
  /** A few bad rows in a small file are ordinary. */
  private static final int FEWEST_REJECTS_FOR_REFUSAL = 20;

  private static final int REJECTIONS_KEPT = 10;

  /** One file's share. */
  public static final class Part {
    public final InputFile file;

    /** Readable rows by type, or by the file's kind. */
    public final Map<String, Long> holds = new TreeMap<>();

    public final List<Rejection> firstRejections = new ArrayList<>();
    public final RowMessages reasons = new RowMessages();
    final RowMessages warnings = new RowMessages();
    public final ValueSummary values = new ValueSummary();
    private long rejected;

    Part(InputFile file) {
      this.file = file;
    }

    public long rejected() {
      return rejected;
    }

    public long rows() {
      return rejected + holds.values().stream().mapToLong(Long::longValue).sum();
    }
  }

  private final NotificationReader reader;
  private final Progress progress;
  private final List<Part> parts = new ArrayList<>();
  private final DeliverySpan span = new DeliverySpan();
  private final PersonLimit limit = new PersonLimit();
  private final boolean summarising;
  private final RegisterLookups.Questions questions = new RegisterLookups.Questions();

  private DeliveryValidator(NotificationReader reader, Progress progress, boolean summarising) {
    this.summarising = summarising;
    this.reader = reader;
    this.progress = progress;
  }

  /**
   * A file that is cut off or past a limit is refused here. Summing up the values takes time, and
   * is for showing.
   */
  static DeliveryValidator of(
      Delivery delivery, NotificationReader reader, boolean summarising, Environment environment)
      throws IOException {
    try (Progress progress = environment.progress("Checking", delivery.bytes())) {
      DeliveryValidator validator = new DeliveryValidator(reader, progress, summarising);
      for (InputFile file : delivery.files()) {
        validator.parts.add(new Part(file));
        file.read(0, reader, validator);
      }
      return validator;
    }
  }

  private Part part() {
    return parts.get(parts.size() - 1);
  }

  @Override
  public void accept(
      Notification notification, Origin origin, Supplier<Map<String, String>> cells) {
    limit.add(notification.person(), notification.id().hashCode(), origin, part().file.given());
    span.add(notification);
    part().holds.merge(notification.type().code(), 1L, Long::sum);
  }

  @Override
  public void accept(Supplement supplement, Origin origin) {
    if (supplement instanceof AsylumCount count) {
      questions.add(count);
    }
    String kind = part().file.kind().code();
    part()
        .holds
        .merge(
            supplement instanceof Boundary outline ? outline.division() + "_" + kind : kind,
            1L,
            Long::sum);
  }

  /**
   * Without the person's earlier records a change can only be checked, not understood. Someone who
   * moved in long ago starts no register.
   */
  @Override
  public void accept(Patch patch, Origin origin) {
    limit.add(patch.person(), patch.text().hashCode(), origin, part().file.given());
    questions.add(patch);
    Translation.of(patch, NavetHistory.NONE, reader).notifications().stream()
        .filter(
            notification -> patch.isOfExtract() || notification.type() != NotificationType.RESIDENT)
        .forEach(span::add);
    part().holds.merge(patch.isOfExtract() ? "whole_record" : "change", 1L, Long::sum);
  }

  @Override
  public void reject(Rejection rejection) {
    part().reasons.add(rejection.origin().line(), rejection.reason());
    if (++part().rejected <= REJECTIONS_KEPT) {
      part().firstRejections.add(rejection);
    }
  }

  @Override
  public void warn(Origin origin, String what) {
    part().warnings.add(origin.line(), what);
  }

  @Override
  public void saw(String column, String written, CellValue value) {
    if (summarising) {
      part().values.add(column, written, value);
    }
  }

  /** It is only noted here, so that the journal is read once for all such rows. */
  @Override
  public boolean holds(Notification asInFormatOne) {
    questions.add(asInFormatOne);
    return false;
  }

  /** What storing the delivery needs to know about the register. */
  RegisterLookups.Questions questions() {
    return questions;
  }

  @Override
  public void advance(long bytes) {
    progress.advance(bytes);
  }

  public List<Part> parts() {
    return parts;
  }

  public long rows() {
    return parts.stream().mapToLong(Part::rows).sum();
  }

  public long rejected() {
    return parts.stream().mapToLong(part -> part.rejected).sum();
  }

  /** The delivery as it begins. */
  DeliverySummary summary(long number, Instant now, Control control) {
    List<DeliverySummary.DeliveredFile> files =
        parts.stream()
            .map(
                part ->
                    new DeliverySummary.DeliveredFile(
                        part.file.name(),
                        part.file.hash(),
                        part.file.kind().code(),
                        part.rows(),
                        part.file.serial(reader.today()).orElse(null)))
            .toList();
    return new DeliverySummary(
        number, files, rejected(), now, now, control.marker().closedThrough());
  }

  public DeliverySpan span() {
    return span;
  }

  /** Each kind once for each file, with its first line. */
  List<String> warnings() {
    return parts.stream()
        .flatMap(
            part ->
                part.warnings.all().stream()
                    .map(warning -> part.file.name() + ", " + warning.describe() + "."))
        .toList();
  }

  /** Of the files with rejections, the one whose rejected rows most outnumber its readable ones. */
  private Optional<Part> worstPart() {
    return parts.stream()
        .filter(part -> part.rejected > 0)
        .min(Comparator.comparing(part -> part.rows() - 2 * part.rejected));
  }

  /** The worst file's first rejection, as a sentence with a space after it, or nothing. */
  String firstRejection() {
    return worstPart()
        .map(part -> DeliveryRejections.describe(part.firstRejections.get(0)) + ". ")
        .orElse("");
  }

  /** A refusal of the whole delivery that blames its worst file. */
  DeliveryRefusedException refused(String message) {
    return new DeliveryRefusedException(
        message, worstPart().map(part -> part.file.given()).orElse(null));
  }

  /** Such a delivery is most likely misread, and its few readable rows with it. */
  Optional<String> refusal() {
    return rejected() < FEWEST_REJECTS_FOR_REFUSAL || 2 * rejected() <= rows()
        ? Optional.empty()
        : Optional.of(
            "The delivery is refused whole, since "
                + Words.count(rejected())
                + " of its "
                + Words.count(rows())
                + " rows would be rejected. "
                + firstRejection()
                + "Mend it with the help of 'popreg check', or give --keep-going to store the rest.");
  }
}
