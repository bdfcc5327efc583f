package popreg.demography.counts;

import java.util.List;
import popreg.register.Sex;
import popreg.register.figures.Tally;

/** The records that have these values in these columns. */
public record Counted(List<Column> columns, List<String> values, Tally tally) {

  /** The column's value, or an empty string if it is missing. */
  public String text(Column column) {
    return values.get(columns.indexOf(column));
  }

  public boolean has(Column column) {
    return !text(column).isEmpty();
  }

  public int number(Column column) {
    return Integer.parseInt(text(column));
  }

  public Sex sex() {
    return Sex.valueOf(text(Column.SEX));
  }
}
