package popreg.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import popreg.intake.Delivery;
import popreg.intake.InputFile;
import popreg.intake.PersonLimit;
import popreg.intake.navet.Patch;
import popreg.intake.navet.Translation;
import popreg.publish.Words;
import popreg.register.DeliverySpan;
import popreg.register.Notification;
import popreg.register.NotificationReader;
import popreg.register.NotificationType;
import popreg.register.Origin;
import popreg.register.Rejection;
import popreg.register.supplement.Supplement;

/**
 * A pass over a delivery that stores nothing, and finds what it holds and what would be rejected.
 */
final class Survey implements InputFile.Listener {
  /** A few bad rows in a small file are ordinary. */
  private static final int FEWEST_REJECTS_FOR_REFUSAL = 20;

  private static final int REJECTIONS_KEPT = 10;

  /** One file's share. */
  static final class Part {
    final InputFile file;

    /** Readable rows by type, or by the file's kind. */
    final Map<String, Long> holds = new TreeMap<>();

    final List<Rejection> firstRejections = new ArrayList<>();
    long rejected;

    Part(InputFile file) {
      this.file = file;
    }

    long rows() {
      return rejected + holds.values().stream().mapToLong(Long::longValue).sum();
    }
  }

  private record Warned(Origin first, long rows) {}

  private final NotificationReader reader;
  private final Progress progress;
  private final List<Part> parts = new ArrayList<>();
  private final DeliverySpan span = new DeliverySpan();
  private final PersonLimit limit = new PersonLimit();
  private final Map<String, Warned> warnings = new LinkedHashMap<>();

  private Survey(NotificationReader reader, Progress progress) {
    this.reader = reader;
    this.progress = progress;
  }

  /** A file that is cut off or past a limit is refused here. */
  static Survey of(Delivery delivery, NotificationReader reader) throws IOException {
    try (Progress progress = new Progress("Checking", delivery.bytes())) {
      Survey survey = new Survey(reader, progress);
      for (InputFile file : delivery.files()) {
        survey.parts.add(new Part(file));
        file.read(0, reader, survey);
      }
      return survey;
    }
  }

  private Part part() {
    return parts.get(parts.size() - 1);
  }

  @Override
  public void accept(
      Notification notification, Origin origin, Supplier<Map<String, String>> cells) {
    limit.add(notification.person(), notification.id().hashCode(), origin);
    span.add(notification);
    part().holds.merge(notification.type().code(), 1L, Long::sum);
  }

  @Override
  public void accept(Supplement supplement, Origin origin) {
    part().holds.merge(part().file.kind().code(), 1L, Long::sum);
  }

  /**
   * Without the person's earlier records a change can only be checked, not understood. Someone who
   * moved in long ago starts no register.
   */
  @Override
  public void accept(Patch patch, Origin origin) {
    limit.add(patch.person(), patch.text().hashCode(), origin);
    Translation.of(patch, List.of(), reader).notifications().stream()
        .filter(
            notification -> patch.isOfExtract() || notification.type() != NotificationType.RESIDENT)
        .forEach(span::add);
    part().holds.merge(patch.isOfExtract() ? "whole_record" : "change", 1L, Long::sum);
  }

  @Override
  public void reject(Rejection rejection) {
    if (++part().rejected <= REJECTIONS_KEPT) {
      part().firstRejections.add(rejection);
    }
  }

  @Override
  public void warn(Origin origin, String what) {
    warnings.merge(
        what,
        new Warned(origin, 1),
        (before, one) -> new Warned(before.first(), before.rows() + 1));
  }

  @Override
  public void advance(long bytes) {
    progress.advance(bytes);
  }

  List<Part> parts() {
    return parts;
  }

  long rows() {
    return parts.stream().mapToLong(Part::rows).sum();
  }

  long rejected() {
    return parts.stream().mapToLong(part -> part.rejected).sum();
  }

  DeliverySpan span() {
    return span;
  }

  /** Each kind once, with its first place. */
  List<String> warnings() {
    return warnings.entrySet().stream()
        .map(
            warning -> {
              Warned warned = warning.getValue();
              return warned.first().file()
                  + ", line "
                  + warned.first().line()
                  + (warned.rows() > 1 ? " and " + Words.count(warned.rows() - 1) + " more" : "")
                  + ": "
                  + warning.getKey()
                  + ".";
            })
        .toList();
  }

  /** That of the file which is worst read, as a sentence with a space after it, or nothing. */
  String firstRejection() {
    return parts.stream()
        .sorted(Comparator.comparing(part -> part.rows() - 2 * part.rejected))
        .flatMap(part -> part.firstRejections.stream())
        .findFirst()
        .map(first -> Rejections.describe(first) + ". ")
        .orElse("");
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
