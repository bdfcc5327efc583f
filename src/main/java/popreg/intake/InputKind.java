package popreg.intake;

import java.util.List;
import java.util.stream.Stream;
import popreg.register.Coded;
import popreg.register.Field;
import popreg.register.supplement.Fact;

/** What a file of a delivery holds. Its columns tell. */
public enum InputKind {
  NOTIFICATIONS(List.of(), Field.values()),
  FACTS(List.of("person", "year"), Fact.values()),
  ASYLUM_COUNTS(List.of("month", "asylum_seekers", "citizenship", "sex", "age")),
  REGIONS(List.of("municipality", "name", "county", "county_name", "area")),
  MODEL_SETTINGS(List.of("setting", "value"));

  @SuppressWarnings("ImmutableEnumChecker") // Stream.toList gives an immutable list.
  private final List<String> columns;

  InputKind(List<String> named, Coded... coded) {
    columns = Stream.concat(named.stream(), Stream.of(coded).map(Coded::code)).toList();
  }

  /** Those that are read. */
  List<String> columns() {
    return columns;
  }

  /** Refuses a file that is of no kind, or that lacks a needed column or has one twice. */
  static InputKind of(CsvFile csv) {
    InputKind kind = likeliest(csv);
    kind.columns.forEach(csv::column);
    switch (kind) {
      case NOTIFICATIONS -> {
        // A file of annulments alone needs no date.
        boolean undated = !has(csv, "date") && has(csv, "notified") && has(csv, "corrects");
        csv.require(
            "notifications",
            undated ? List.of("person", "type") : List.of("person", "type", "date"));
      }
      case FACTS -> csv.require("yearly facts", List.of("person", "year"));
      case ASYLUM_COUNTS -> csv.require("asylum counts", List.of("month", "asylum_seekers"));
      case REGIONS -> csv.require("regions", List.of("municipality"));
      case MODEL_SETTINGS -> csv.require("model settings", List.of("setting", "value"));
    }
    return kind;
  }

  private static InputKind likeliest(CsvFile csv) {
    if (has(csv, "type") && has(csv, "person")) {
      return NOTIFICATIONS;
    }
    if (has(csv, "asylum_seekers")) {
      return ASYLUM_COUNTS;
    }
    if (Stream.of(Fact.values()).anyMatch(fact -> has(csv, fact.code()))) {
      return FACTS;
    }
    boolean aboutPeople =
        Stream.of("person", "type", "date", "sex").anyMatch(column -> has(csv, column));
    // The others are the likely guesses at the layout, whose refusal should name the right one.
    if (!aboutPeople
        && Stream.of("setting", "weight", "price_base_amount", "sek")
            .anyMatch(column -> has(csv, column))) {
      return MODEL_SETTINGS;
    }
    return !aboutPeople && REGIONS.columns.stream().skip(1).anyMatch(column -> has(csv, column))
        ? REGIONS
        : NOTIFICATIONS;
  }

  private static boolean has(CsvFile csv, String column) {
    return csv.column(column) >= 0;
  }
}
