package popreg.tables;

import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counts;
import popreg.language.Notes;
import popreg.warehouse.Part;

/** The population and the flows by year or month, after every applied notification. */
final class RunningCountSource extends PartSource {
  RunningCountSource(Tables tables) {
    super(tables, Part.RUNNING_COUNTS);
  }

  @Override
  public List<String> periods() {
    List<Integer> years = generation.figures().years(Part.RUNNING_COUNTS);
    int first = generation.control().settings().calendar().start().getYear();
    return years.isEmpty()
        ? List.of()
        : texts(IntStream.rangeClosed(first, Math.max(first, years.get(years.size() - 1))).boxed());
  }

  @Override
  Counts counts(String year) {
    return generation.figures().running(Integer.parseInt(year));
  }

  @Override
  void read(String year, Tabulation into) {
    if (!into.uses(Column.MONTH)) {
      super.read(year, into);
      return;
    }
    List<YearMonth> months =
        months().filter(month -> month.getYear() == Integer.parseInt(year)).toList();
    if (!months.isEmpty()) {
      List<Column> used =
          Stream.concat(into.columns().stream(), into.filteredColumns().stream())
              .distinct()
              .toList();
      generation
          .dailyRegisters()
          .months(months.get(0), months.get(months.size() - 1))
          .count(
              used,
              row -> {
                if (used.stream().allMatch(column -> into.keeps(column, row.text(column)))) {
                  into.add(row);
                }
              });
    }
  }

  /** From the start month to the last that is closed or has a change. */
  private Stream<YearMonth> months() {
    YearMonth start = generation.control().settings().calendar().start();
    YearMonth last =
        Stream.concat(
                generation.dailyRegisters().lastDate().stream(),
                generation.manifest().closedInJournal().stream())
            .map(YearMonth::from)
            .max(Comparator.naturalOrder())
            .orElse(start);
    return Stream.iterate(start, month -> !month.isAfter(last), month -> month.plusMonths(1));
  }

  @Override
  Set<String> values(String year, Column column) {
    return column.equals(Column.MONTH) ? Set.copyOf(published(column)) : super.values(year, column);
  }

  @Override
  List<String> published(Column column) {
    return column.equals(Column.MONTH) ? texts(months()) : super.published(column);
  }

  @Override
  boolean hasCell(Function<Column, String> cell) {
    String month = cell.apply(Column.MONTH);
    return month.isEmpty() || month.startsWith(cell.apply(Column.PERIOD));
  }

  @Override
  List<String> municipalities() {
    return periods().stream()
        .flatMap(year -> values(year, Column.MUNICIPALITY).stream())
        .distinct()
        .toList();
  }

  @Override
  Availability availability() {
    return new Availability("counted", "A year comes with its first notification.");
  }

  @Override
  List<String> notes(List<String> periods) {
    return List.of(Notes.of("open_days"), tables.disclosure().notice());
  }
}
