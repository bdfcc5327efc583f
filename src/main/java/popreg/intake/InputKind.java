package popreg.intake;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.intake.tabular.Row;
import popreg.intake.tabular.TableFile;
import popreg.register.Coded;
import popreg.register.Field;
import popreg.register.supplement.Fact;

/** What a file of a delivery holds. Its columns show which kind it is. */
public enum InputKind implements Coded {
  NOTIFICATIONS(List.of(), Field.values()),
  FACTS(List.of("person", "year"), Fact.values()),
  ASYLUM_COUNTS(List.of("month", "asylum_seekers", "citizenship", "sex", "age")),
  REGIONS(List.of("municipality", "name", "county", "county_name", "area")),
  MODEL_SETTINGS(List.of("setting", "value")),
  AREA_KEYS(List.of("municipality", "property", "division", "area", "name")),
  /** An exported {@code rejected.csv}, each of whose rows is of one of the kinds above. */
  REJECTED_ROWS(List.of()),
  NAVET(List.of()),
  BOUNDARIES(List.of());

  @SuppressWarnings("ImmutableEnumChecker") // Stream.toList gives an immutable list.
  private final List<String> columns;

  InputKind(List<String> named, Coded... coded) {
    columns = Stream.concat(named.stream(), Stream.of(coded).map(Coded::code)).toList();
  }

  /** The columns that are read from a file of this kind. */
  List<String> columns() {
    return this == REJECTED_ROWS
        ? Stream.of(values()).flatMap(kind -> kind.columns.stream()).toList()
        : columns;
  }

  /** Refuses a file that is of no kind, or that lacks a needed column or has one twice. */
  static InputKind of(TableFile table) {
    if (table.isRejectionsExport()) {
      return REJECTED_ROWS;
    }
    InputKind kind = likeliest(table::has);
    kind.columns.forEach(table::column);
    switch (kind) {
      case NOTIFICATIONS -> {
        // A file of annulments alone needs no date.
        boolean undated = !has(table, "date") && has(table, "notified") && has(table, "corrects");
        table.require(
            "notifications",
            undated ? List.of("person", "type") : List.of("person", "type", "date"));
      }
      case FACTS -> table.require("yearly facts", List.of("person", "year"));
      case ASYLUM_COUNTS -> table.require("asylum counts", List.of("month", "asylum_seekers"));
      case REGIONS -> table.require("regions", List.of("municipality"));
      case MODEL_SETTINGS -> table.require("model settings", List.of("setting", "value"));
      case AREA_KEYS ->
          table.require("area keys", List.of("municipality", "property", "division", "area"));
      case REJECTED_ROWS, NAVET, BOUNDARIES ->
          throw new IllegalStateException("No columns show " + kind);
    }
    return kind;
  }

  /** The kind of a row in an export of rejected rows, judged by the cells that it fills. */
  static InputKind of(TableFile table, Row row) {
    return likeliest(
        column ->
            IntStream.of(table.positions(Set.of(column)))
                .anyMatch(position -> !row.raw(position).isEmpty()));
  }

  private static InputKind likeliest(Predicate<String> has) {
    if (has.test("type") && has.test("person")) {
      return NOTIFICATIONS;
    }
    if (has.test("asylum_seekers")) {
      return ASYLUM_COUNTS;
    }
    if (Stream.of(Fact.values()).anyMatch(fact -> has.test(fact.code()))) {
      return FACTS;
    }
    boolean aboutPeople =
        Stream.of("person", "type", "date", "sex").anyMatch(column -> has.test(column));
    // The others are the likely guesses at the layout, whose refusal should name the right one.
    if (!aboutPeople
        && Stream.of("setting", "weight", "price_base_amount", "sek")
            .anyMatch(column -> has.test(column))) {
      return MODEL_SETTINGS;
    }
    if (!aboutPeople
        && (has.test("property")
            || (has.test("division") && has.test("area") && !has.test("county")))) {
      return AREA_KEYS;
    }
    return !aboutPeople && REGIONS.columns.stream().skip(1).anyMatch(column -> has.test(column))
        ? REGIONS
        : NOTIFICATIONS;
  }

  private static boolean has(TableFile table, String column) {
    return table.column(column) >= 0;
  }
}
