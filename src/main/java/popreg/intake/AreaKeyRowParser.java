package popreg.intake;

import static popreg.register.FieldValues.needed;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import popreg.intake.tabular.Row;
import popreg.intake.tabular.TableFile;
import popreg.register.BadValueException;
import popreg.register.Coded;
import popreg.register.FieldValues;
import popreg.register.NotificationReader;
import popreg.register.supplement.AreaKeyEntry;

/** Reads the rows of one key from properties to an office's own areas. */
final class AreaKeyRowParser {
  /**
   * A file's rows are held on the heap, to find those that conflict. Sweden has 3.5 million
   * properties.
   */
  private static final int MOST_ROWS = 5_000_000;

  /** Each becomes a variable. More are a sign that two columns have been swapped. */
  private static final int MOST_DIVISIONS = 30;

  private static final Pattern DIVISION = Pattern.compile("\\p{L}[\\p{L}\\d_]{0,39}");

  private enum Heading implements Coded {
    MUNICIPALITY,
    PROPERTY,
    DIVISION,
    AREA,
    NAME
  }

  private final TableFile table;
  private final NotificationReader reader;
  private final Map<Heading, Integer> columns = new EnumMap<>(Heading.class);

  /** By division, municipality and property. */
  private final Map<String, Map<String, Map<String, String>>> areas = new HashMap<>();

  private int rows;

  AreaKeyRowParser(TableFile table, NotificationReader reader) {
    this.table = table;
    this.reader = reader;
    Stream.of(Heading.values())
        .forEach(heading -> columns.put(heading, table.column(heading.code())));
  }

  /**
   * Reads one row. It may repeat an earlier one, as in a list of addresses.
   *
   * @throws BadValueException if the row must be rejected
   */
  AreaKeyEntry read(Row row) {
    if (++rows > MOST_ROWS) {
      throw table
          .source()
          .refusal("it has more than 5,000,000 rows. Split it by division or by municipality.");
    }
    FieldValues<Heading> values =
        new FieldValues<>(heading -> row.cell(columns.getOrDefault(heading, -1)));
    AreaKeyEntry entry =
        new AreaKeyEntry(
            reader.municipality(needed(values.text(Heading.MUNICIPALITY), "municipality")),
            needed(values.text(Heading.PROPERTY), "property"),
            division(needed(values.text(Heading.DIVISION), "division")),
            needed(values.text(Heading.AREA), "area"),
            values.text(Heading.NAME),
            table.isRejectionsExport());
    String earlier =
        areas
            .computeIfAbsent(entry.division(), unused -> new HashMap<>())
            .computeIfAbsent(entry.municipality(), unused -> new HashMap<>())
            .putIfAbsent(entry.property(), entry.area().intern());
    if (areas.size() > MOST_DIVISIONS) {
      throw table
          .source()
          .refusal(
              "it has more than "
                  + MOST_DIVISIONS
                  + " divisions. A division is a kind of area, such as school; put each area's code under area.");
    }
    if (earlier != null && !earlier.equals(entry.area())) {
      throw new BadValueException(
          "an earlier line puts this property in another area of the same division; remove one");
    }
    return entry;
  }

  static String division(String text) {
    String name = text.toLowerCase(Locale.ROOT).replace(' ', '_').replace('-', '_');
    if (!DIVISION.matcher(name).matches()) {
      throw BadValueException.of(
          "division",
          text,
          "a name such as school, of at most 40 letters and digits, with a letter first");
    }
    return name;
  }
}
