package popreg.intake.published;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import popreg.intake.tabular.CellReader;
import popreg.intake.tabular.Mapping;
import popreg.intake.tabular.Row;
import popreg.intake.tabular.TableFile;
import popreg.intake.tabular.TableSource;
import popreg.intake.unpack.FileUnpacker;
import popreg.intake.unpack.ScannedFile;
import popreg.intake.unpack.SourceFile;
import popreg.intake.values.Synonyms;
import popreg.register.RefusedException;

/**
 * A table of counts or rates by sex and age, in our layout whichever it came in.
 *
 * @param reshaped whether it came in another
 */
record CountTable(TableSource source, boolean reshaped, TableWording wording) {
  private static final int SAMPLED_ROWS = 50;
  private static final List<String> NESTED = List.of("year", "sex", "age");

  /**
   * Reads the tables in a file, a workbook, an archive or a directory, skipping texts and
   * summaries.
   *
   * @param expected what a table counts that does not say; null if it must
   */
  static List<CountTable> in(
      Path path, Mapping mapping, @Nullable String expected, Consumer<String> note)
      throws IOException {
    return in(path, mapping, expected, Set.of(), note);
  }

  /** The same, but a table that has all of these columns is read as it is. */
  static List<CountTable> in(
      Path path,
      Mapping mapping,
      @Nullable String expected,
      Set<String> plain,
      Consumer<String> note)
      throws IOException {
    List<TableSource> sources = new ArrayList<>();
    for (SourceFile source : FileUnpacker.sources(List.of(path), note)) {
      sources.addAll(TableSource.all(ScannedFile.of(source), mapping));
    }
    List<CountTable> tables = new ArrayList<>();
    List<TableSource> others = new ArrayList<>();
    for (TableSource source : sources) {
      if (hasColumns(source, plain)) {
        tables.add(new CountTable(source, false, TableWording.NONE));
      } else {
        of(source, expected, note).ifPresentOrElse(tables::add, () -> others.add(source));
      }
    }
    if (tables.isEmpty()) {
      // Its reader will say which columns it lacks.
      return List.of(new CountTable(sources.get(0), false, TableWording.NONE));
    }
    others.forEach(
        other ->
            note.accept(
                other.displayName() + ": passing over it, since it has no figures by sex or age."));
    return tables;
  }

  /** Reads the one table at the path, for a command that takes only one. */
  static CountTable only(
      Path path, Mapping mapping, @Nullable String expected, Consumer<String> note)
      throws IOException {
    List<CountTable> tables = in(path, mapping, expected, note);
    if (tables.size() > 1) {
      throw new RefusedException(
          path
              + ": it holds "
              + tables.size()
              + " tables, and one is needed. Give that one as a file of its own.");
    }
    return tables.get(0);
  }

  private static Optional<CountTable> of(
      TableSource source, @Nullable String expected, Consumer<String> note) throws IOException {
    Optional<CountTable> plain = Optional.of(new CountTable(source, false, TableWording.NONE));
    boolean ours = source.content().format() != ScannedFile.Format.PX && isInOurLayout(source);
    if (ours && !hasTitle(source)) {
      return plain;
    }
    Optional<Crosstab> crosstab =
        TableLayout.of(CellGrid.of(source), source.mapping())
            .map(layout -> new Crosstab(source, layout, expected))
            .filter(Crosstab::isByPerson);
    return ours && crosstab.filter(table -> table.wording().matters()).isEmpty()
        ? plain
        : crosstab.map(table -> table.table(note));
  }

  private static boolean hasColumns(TableSource source, Set<String> columns) throws IOException {
    if (columns.isEmpty() || source.content().format() == ScannedFile.Format.PX) {
      return false;
    }
    try (TableFile table = source.open()) {
      return table.names().containsAll(columns);
    }
  }

  private static boolean hasTitle(TableSource source) throws IOException {
    try (TableFile table = source.open()) {
      return table.hasLinesAboveHeader();
    }
  }

  private static boolean isInOurLayout(TableSource source) throws IOException {
    if (source.content().format() != ScannedFile.Format.CSV
        && source.content().format() != ScannedFile.Format.EXCEL) {
      return true;
    }
    try (TableFile table = source.open()) {
      List<String> names = table.names();
      return names.containsAll(List.of("sex", "age"))
          && names.stream()
              .anyMatch(name -> CellReader.NUMBERS.contains(name) && !name.equals("value"))
          && !names.contains("civil_status")
          && table.otherColumns(Synonyms.columns()).stream()
              .noneMatch(heading -> namesMore(heading, table))
          && !leavesLabelsBlank(table);
    }
  }

  /**
   * Whether a heading that is none of ours has a year, a sex, a variable or a count that the table
   * otherwise lacks.
   */
  private static boolean namesMore(String heading, TableFile table) {
    Mapping mapping = table.source().mapping();
    ColumnHeading read = ColumnHeading.of(List.of(heading), mapping);
    return read.labels().containsKey(LabelVariable.YEAR)
        || LabelVariable.named(heading, mapping)
            .filter(variable -> variable == LabelVariable.YEAR && !table.names().contains("year"))
            .isPresent()
        || QuantityDetector.of(read.contents())
            .filter(name -> !name.equals(QuantityDetector.OTHER) && !table.names().contains(name))
            .isPresent();
  }

  /** A pivot table writes an outer label once. One blank cell is more likely a slip. */
  private static boolean leavesLabelsBlank(TableFile table) throws IOException {
    int[] positions = table.positions(Set.copyOf(NESTED));
    int[] blanks = new int[positions.length];
    int count = 0;
    for (Row row = table.next(); row != null && count < SAMPLED_ROWS; row = table.next(), count++) {
      for (int i = 0; i < positions.length && row.fault() == null; i++) {
        blanks[i] += row.raw(positions[i]).isEmpty() ? 1 : 0;
      }
    }
    int rows = count;
    return IntStream.of(blanks).anyMatch(blank -> blank > 2 && 3 * blank >= rows && blank < rows);
  }
}
