package popreg.intake.published;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.intake.tabular.CellReader;
import popreg.intake.tabular.ListRowReader;
import popreg.intake.tabular.Mapping;
import popreg.intake.tabular.Row;
import popreg.intake.tabular.TableFile;
import popreg.intake.tabular.TableSource;
import popreg.register.spelling.CellValue;
import popreg.register.spelling.MissingValues;

/**
 * Turns a table as a statistical agency publishes it into our own layout: a column for each
 * variable and for each thing that is counted.
 */
final class Crosstab {
  /** The population on 1 January, where that is not the one of the day before. */
  static final String OPENING_POPULATION = "opening_population";

  /** A blank figure is a missing one. An empty cell in our layout belongs to another row. */
  private static final String MISSING = "..";

  private final TableSource source;
  private final TableLayout layout;
  private final RowLabels labels;
  private final TableWording wording;
  private final @Nullable String ofTable;
  private final Map<LabelVariable, String> fixed = new EnumMap<>(LabelVariable.class);

  /** The columns of figures, by the labels in their headings, each with what it counts. */
  private final Map<Map<LabelVariable, String>, Map<Integer, String>> figures =
      new LinkedHashMap<>();

  private final Set<String> ignored = new LinkedHashSet<>();
  private final Set<LabelVariable> variables;
  private final List<String> header = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private boolean hasUnknownAges;

  /** The expected contents are taken where neither the table nor its file's name says. */
  Crosstab(TableSource source, TableLayout layout, @Nullable String expected) {
    this.source = source;
    this.layout = layout;
    labels = new RowLabels(layout, source.mapping());
    String title = String.join(" ", layout.titles);
    wording =
        new TableWording(
            title,
            Stream.concat(
                    layout.labelColumns.values().stream(),
                    layout.figureColumns.values().stream().flatMap(List::stream))
                .distinct()
                .collect(Collectors.joining("\n")),
            String.join("\n", layout.notes));
    ofTable =
        layout.titles.stream()
            .map(QuantityDetector::ofTitle)
            .flatMap(Optional::stream)
            .findFirst()
            .or(
                () ->
                    layout.figureColumns.size() == 1
                        ? layout.figureColumns.firstEntry().getValue().stream()
                            .map(QuantityDetector::of)
                            .flatMap(Optional::stream)
                            .findFirst()
                        : Optional.empty())
            .or(() -> QuantityDetector.ofFileName(source.suffix()))
            .or(() -> QuantityDetector.ofFileName(source.content().source().name()))
            .orElse(expected);
    ignored.addAll(labels.ignored());
    variables = labels.variables();
    sortFigures();
    List<String> years =
        Pattern.compile("\\b(1[5-9]|2[0-2])\\d\\d\\b")
            .matcher(title)
            .results()
            .map(MatchResult::group)
            .distinct()
            .toList();
    if (!variables.contains(LabelVariable.YEAR) && years.size() == 1) {
      variables.add(LabelVariable.YEAR);
      fixed.put(LabelVariable.YEAR, years.get(0));
    }
    variables.remove(LabelVariable.CONTENTS);
    variables.forEach(variable -> header.add(variable.code()));
    Stream.concat(
            labels.all(LabelVariable.CONTENTS).stream().map(this::contents),
            figures.values().stream().flatMap(columns -> columns.values().stream()))
        .filter(CellReader.NUMBERS::contains)
        .distinct()
        .forEach(header::add);
    if (header.contains("population") && wording.isOfNewYearsDay()) {
      header.add(OPENING_POPULATION);
    }
    layout.body.forEach(this::add);
  }

  private void sortFigures() {
    Map<Integer, ColumnHeading> headings = new TreeMap<>();
    layout.figureColumns.forEach(
        (column, texts) -> headings.put(column, ColumnHeading.of(texts, source.mapping())));
    headings.values().forEach(heading -> variables.addAll(heading.labels().keySet()));
    int detail =
        headings.values().stream().mapToInt(heading -> heading.labels().size()).max().orElse(0);
    headings.forEach(
        (column, heading) -> {
          String contents =
              variables.contains(LabelVariable.CONTENTS) ? "" : contents(heading.contents());
          if (contents.equals(QuantityDetector.OTHER)) {
            ignored.add(heading.contents());
          } else if (!heading.total() || heading.labels().size() == detail) {
            figures
                .computeIfAbsent(heading.labels(), unused -> new TreeMap<>())
                .put(column, contents);
          }
        });
    ignored.remove("");
  }

  /** Our column, {@link QuantityDetector#OTHER}, or empty if nothing says. */
  private String contents(String label) {
    if (QuantityDetector.isAnyCount(label)) {
      return requireNonNullElse(ofTable, "");
    }
    return TableFile.columnOf(label, source.mapping())
        .filter(column -> CellReader.NUMBERS.contains(column) || column.equals(Mapping.IGNORE))
        .map(column -> column.equals(Mapping.IGNORE) ? QuantityDetector.OTHER : column)
        .or(() -> QuantityDetector.of(label))
        .orElse(QuantityDetector.OTHER);
  }

  private void add(Row row) {
    Optional<Map<LabelVariable, String>> ofRow = labels.next(row);
    if (ofRow.isEmpty()
        || layout.figureColumns.keySet().stream()
            .allMatch(column -> TableLayout.cell(row, column).isEmpty())) {
      return;
    }
    String ofLabel =
        ofRow.get().containsKey(LabelVariable.CONTENTS)
            ? contents(ofRow.get().get(LabelVariable.CONTENTS))
            : "";
    figures.forEach(
        (ofColumns, columns) -> {
          Map<LabelVariable, String> all = new EnumMap<>(fixed);
          all.putAll(ofRow.get());
          ofColumns.forEach(
              (variable, label) -> all.merge(variable, label, (one, other) -> one + "/" + other));
          Map<String, String> cells = new HashMap<>();
          all.forEach((variable, label) -> cells.put(variable.code(), label));
          columns.forEach(
              (column, contents) -> {
                String figure = TableLayout.cell(row, column);
                String name = contents.isEmpty() ? ofLabel : contents;
                if (cells.put(name, figure.isEmpty() ? MISSING : figure) != null
                    && header.contains(name)) {
                  throw source.refusal(
                      "two of its columns have "
                          + name
                          + " for the same year, sex and age. Remove one.");
                }
              });
          add(row, cells);
        });
  }

  /** A row that leaves its sex or age blank is a subtotal. */
  private void add(Row row, Map<String, String> cells) {
    String age = cells.getOrDefault("age", "0");
    if (MissingValues.isMissing(age) || MissingValues.isUnknown(age)) {
      hasUnknownAges |=
          CellReader.COUNTS.stream()
              .anyMatch(name -> cells.getOrDefault(name, "").matches(".*[1-9].*"));
      return;
    }
    if (row.fault() == null && (age.isEmpty() || cells.getOrDefault("sex", "F").isEmpty())) {
      return;
    }
    String year = cells.getOrDefault("year", "");
    if (header.contains(OPENING_POPULATION)
        && year.matches("\\d{4}[-+]?")
        && cells.containsKey("population")) {
      Map<String, String> moved = new HashMap<>(cells);
      moved.keySet().removeIf(CellReader.NUMBERS::contains);
      boolean newBorders = year.endsWith("+");
      moved.put(
          "year", Integer.toString(Integer.parseInt(year.substring(0, 4)) - (newBorders ? 0 : 1)));
      moved.put(newBorders ? OPENING_POPULATION : "population", cells.remove("population"));
      write(row, moved);
    }
    write(row, cells);
  }

  private void write(Row row, Map<String, String> cells) {
    if (header.stream().skip(variables.size()).anyMatch(cells::containsKey)) {
      rows.add(
          new Row(
              row.line(),
              header.stream().map(name -> cells.getOrDefault(name, "")).toList(),
              row.fault()));
    }
  }

  TableWording wording() {
    return wording;
  }

  /** Whether it is a table by sex or age at all. */
  boolean isByPerson() {
    return variables.contains(LabelVariable.SEX) || variables.contains(LabelVariable.AGE);
  }

  /** Returns the rows in our layout. Refuses a table that does not say what it counts. */
  CountTable table(Consumer<String> note) {
    if (header.size() == variables.size()) {
      throw source.refusal(
          "neither its title nor its headings say that it counts deaths, births or a population. It must have numbers of people, not rates or thousands. Download it with its title,"
              + " write one such as Deaths on a line above the headings, or name the column with --mapping.");
    }
    labels
        .subtotal()
        .ifPresent(
            label -> {
              throw source.refusal(
                  "the rows for '"
                      + CellValue.shown(label)
                      + "' are the sum of other rows, so people would count twice. Keep either it or its parts.");
            });
    TableFile.unknownColumnsNote(source.displayName(), List.copyOf(ignored)).ifPresent(note);
    if (wording.isOfAnotherDay() && header.contains("population")) {
      note.accept(
          source.displayName()
              + ": its population is of another day than 31 December, and is taken as that day's.");
    }
    if (hasUnknownAges) {
      note.accept(source.displayName() + ": those of unknown age are left out.");
    }
    if (variables.contains(LabelVariable.PART)) {
      note.accept(
          source.displayName() + ": its rows for the same year, region, sex and age are summed.");
    }
    return new CountTable(source.reshaped(() -> new ListRowReader(header, rows)), true, wording);
  }
}
