package popreg.web.px;

import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.formats.CsvOut;
import popreg.tables.Category;
import popreg.tables.Cube;

/**
 * A table as PxWeb's CSV: a row for each combination in the stub, and a column for each in the
 * heading.
 */
final class PxCsv {
  private static final Set<String> OPTIONS =
      Set.of(
          "usecodes",
          "usetexts",
          "usecodesandtexts",
          "includetitle",
          "separatortab",
          "separatorspace",
          "separatorsemicolon");

  private final Set<String> options;

  /** Takes the request's {@code outputFormatParams}. */
  PxCsv(List<String> given) {
    options =
        given.stream().map(option -> option.toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
    if (!OPTIONS.containsAll(options)) {
      throw Problem.badRequest(
          "outputFormatParams takes UseCodes, UseTexts, UseCodesAndTexts, IncludeTitle, SeparatorTab, SeparatorSpace and SeparatorSemicolon.");
    }
  }

  void write(PxSelection selection, Cube table, Writer out) {
    char separator =
        options.contains("separatortab")
            ? '\t'
            : options.contains("separatorspace")
                ? ' '
                : options.contains("separatorsemicolon") ? ';' : ',';
    int stub = selection.stub().size();
    int columns =
        selection.heading().stream()
            .mapToInt(axis -> axis.categories().size())
            .reduce(1, (one, other) -> one * other);
    List<String> header =
        new ArrayList<>(
            selection.stub().stream()
                .map(axis -> options.contains("usetexts") ? axis.label() : axis.id())
                .toList());
    IntStream.range(0, columns)
        .forEach(
            position ->
                header.add(
                    selection.headings() == 0
                        ? "value"
                        : table.cell(position).stream()
                            .skip(stub)
                            .map(this::name)
                            .collect(Collectors.joining(" "))));
    CsvOut csv =
        new CsvOut(
            out, options.contains("includetitle") ? List.of(table.title()) : header, separator);
    if (options.contains("includetitle")) {
      csv.row(header);
    }
    for (int position = 0; position < table.values().size(); position += columns) {
      csv.row(
          Stream.concat(
                  table.cell(position).stream().limit(stub).map(this::name),
                  table.values().subList(position, position + columns).stream()
                      .<Object>map(value -> value == null ? Dataset.MISSING : value))
              .toList());
    }
  }

  private String name(Category category) {
    return options.contains("usetexts")
        ? category.label()
        : options.contains("usecodesandtexts") && !category.name().isEmpty()
            ? category.code() + " - " + category.name()
            : category.code();
  }
}
