package popreg.demography.overcoverage;

import java.util.List;
import java.util.stream.Stream;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.register.Coded;

/** What a resident can be counted as. Everyone is in the population. */
public enum Mark implements Coded {
  POPULATION,
  ORIGINAL,
  ADJUSTED,
  SUSPECTED,
  ESTIMATED;

  /** The marks of the residents in a row that is split by {@link Column#MARKS}. */
  public static List<Mark> of(Counted row) {
    List<String> listed = List.of(row.text(Column.MARKS).split(" "));
    return Stream.of(values()).filter(mark -> listed.contains(mark.code())).toList();
  }
}
