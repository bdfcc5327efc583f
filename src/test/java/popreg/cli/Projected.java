package popreg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The CSV that {@code project} wrote, by column. */
record Projected(List<Map<String, String>> rows) {

  /** Runs the command in this process. An argument with a line break is the text of a file. */
  static Program.Result run(Path directory, Object... arguments) throws IOException {
    List<String> words =
        new ArrayList<>(List.of("project", "--data", directory.resolve("no-register").toString()));
    for (Object argument : arguments) {
      String text = argument.toString();
      if (text.contains("\n")) {
        words.add(
            Files.writeString(directory.resolve("file" + words.size() + ".csv"), text).toString());
      } else {
        words.addAll(argument instanceof Path ? List.of(text) : List.of(text.split(" ")));
      }
    }
    return Program.inThisProcess(words.toArray(String[]::new));
  }

  static Projected of(Path directory, Object... arguments) throws IOException {
    return parse(run(directory, arguments).succeeded().out());
  }

  static Projected parse(String csv) {
    return new Projected(
        CsvReader.builder().ofNamedCsvRecord(csv).stream()
            .map(NamedCsvRecord::getFieldsAsMap)
            .toList());
  }

  static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  Projected where(String column, Object... values) {
    Set<String> wanted = Stream.of(values).map(Object::toString).collect(Collectors.toSet());
    Projected some =
        new Projected(rows.stream().filter(row -> wanted.contains(row.get(column))).toList());
    assertThat(some.rows).as("the rows with " + column + " " + wanted).isNotEmpty();
    return some;
  }

  double sum(String column) {
    return rows.stream().mapToDouble(row -> number(row, column)).sum();
  }

  List<String> distinct(String column) {
    return rows.stream().map(row -> row.get(column)).distinct().toList();
  }
}
