package popreg.intake;

import java.time.YearMonth;
import java.util.Locale;
import java.util.Map;
import popreg.intake.tabular.CellReader;
import popreg.intake.tabular.Row;
import popreg.intake.tabular.TableFile;
import popreg.intake.values.NumberParser;
import popreg.register.BadValueException;
import popreg.register.Coded;
import popreg.register.FieldValues;
import popreg.register.Notification;
import popreg.register.NotificationReader;
import popreg.register.Origin;
import popreg.register.Sex;
import popreg.register.supplement.AsylumCount;

/** Reads the rows of one file of asylum counts. */
final class AsylumRowParser {
  private static final int OLDEST = 130;
  private static final int MAX_ASYLUM_SEEKERS = 100_000_000;

  private enum Column implements Coded {
    MONTH,
    CITIZENSHIP,
    SEX,
    AGE,
    ASYLUM_SEEKERS
  }

  private final TableFile table;
  private final NotificationReader reader;
  private final Map<Long, AsylumTotals.Overlap> overlaps;
  private final InputFile.Listener listener;
  private final DuplicateRowCheck lines = new DuplicateRowCheck();

  AsylumRowParser(
      TableFile table,
      NotificationReader reader,
      Map<Long, AsylumTotals.Overlap> overlaps,
      InputFile.Listener listener) {
    this.table = table;
    this.reader = reader;
    this.overlaps = overlaps;
    this.listener = listener;
  }

  /**
   * Gives the listener the row's count.
   *
   * @throws BadValueException if the row must be rejected
   */
  void read(Row row, Origin origin) {
    AsylumTotals.Overlap overlap = overlaps.get(row.line());
    if (overlap != null && overlap.isTotal()) {
      checkTotal(row, origin, overlap);
      return;
    }
    AsylumCount count = count(row);
    lines.add(count.key(), row, "has the same month, citizenship, sex and age; sum the two");
    if (overlap != null) {
      listener.warn(
          origin,
          "a count with empty cells is added to the month's rows that fill them, as other people of whom less is stated");
    }
    if (reader.inherited().deliveries() > 0) {
      // Format 1 stored the row under these codes, where it would otherwise go on counting.
      String then =
          row.readBy(CellReader.asInFormatOne(table))
              .cell(table.column("citizenship"))
              .toUpperCase(Locale.ROOT);
      AsylumCount cleared = new AsylumCount(count.month(), then, count.sex(), count.age(), 0);
      if (then.matches("[A-Z]{2}") && !lines.has(cleared.key())) {
        listener.accept(cleared, origin);
      }
    }
    listener.accept(count, origin);
  }

  /** Checks a total against its parts. It is stored as zero, to replace an earlier bare total. */
  private void checkTotal(Row row, Origin origin, AsylumTotals.Overlap total) {
    if (total.given() != total.sumOfParts()) {
      throw new BadValueException(
          "this row belongs to a total of "
              + total.given()
              + ", and its parts sum to "
              + total.sumOfParts()
              + "; check them, or write unknown in its empty cells if it counts other people");
    }
    listener.warn(
        origin,
        "a row of totals agrees with the rows that count the same people, and is not added");
    if (total.hasOwnCell()) {
      AsylumCount count = count(row);
      listener.accept(
          new AsylumCount(count.month(), count.citizenship(), count.sex(), count.age(), 0), origin);
    }
  }

  private FieldValues<Column> values(Row row) {
    return new FieldValues<>(
        column -> {
          String text =
              AsylumTotals.withoutTotal(column.code(), row.cell(table.column(column.code())));
          return column != Column.CITIZENSHIP && text.equals("unknown") ? "" : text;
        });
  }

  private AsylumCount count(Row row) {
    FieldValues<Column> values = values(row);
    return new AsylumCount(
        month(FieldValues.needed(values.text(Column.MONTH), "month")),
        values.country(Column.CITIZENSHIP, NotificationReader.CITIZENSHIP_WORDS),
        values.oneOf(Column.SEX, Sex.values()),
        NumberParser.whole(values, Column.AGE, 0, OLDEST),
        seekers(values));
  }

  private static int seekers(FieldValues<Column> values) {
    return FieldValues.needed(
        NumberParser.whole(values, Column.ASYLUM_SEEKERS, 0, MAX_ASYLUM_SEEKERS), "asylum_seekers");
  }

  private YearMonth month(String text) {
    if (!text.matches("\\d{4}-(0[1-9]|1[0-2])")) {
      throw BadValueException.of("month", text, "a month; write it as YYYY-MM");
    }
    YearMonth month = YearMonth.parse(text);
    if (month.getYear() < Notification.FIRST_YEAR || month.atDay(1).isAfter(reader.today())) {
      throw new BadValueException(
          "month "
              + month
              + " is after today or before "
              + Notification.FIRST_YEAR
              + "; correct it");
    }
    return month;
  }
}
