package popreg.intake.tabular;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.intake.values.NumberParser;
import popreg.intake.values.Synonyms;
import popreg.register.BadValueException;
import popreg.register.Sex;

/** The cells of a row of counts, by column. */
public record NamedCells(Row row, Map<String, Integer> columns) {
  public static final List<String> REGION_COLUMNS = List.of("region", "municipality", "county");

  public NamedCells {
    if (row.fault() != null) {
      throw new BadValueException(row.fault());
    }
  }

  /**
   * Gives the action every row. One that is bad refuses the file, since a result without it would
   * be silently wrong.
   */
  public static void forEach(TableFile table, List<String> names, Consumer<NamedCells> action)
      throws IOException {
    Map<String, Integer> columns =
        names.stream().collect(Collectors.toMap(name -> name, table::column));
    for (Row row = table.next(); row != null; row = table.next()) {
      try {
        action.accept(new NamedCells(row, columns));
      } catch (BadValueException e) {
        throw table.source().refusal(row.line(), e.reason() + ".");
      }
    }
  }

  /** Whether it is a row of totals, of both sexes or of all ages. */
  public boolean isTotal() {
    return Stream.of("year", "sex", "age").anyMatch(column -> Synonyms.isTotal(text(column, "")))
        || (text("age", "").isEmpty() && row.cells().stream().anyMatch(Synonyms::isTotal));
  }

  /** The row's region, or else its municipality or its county, or else an empty string. */
  public String region() {
    return text("region", text("municipality", text("county", "")));
  }

  /** Whether the cell says that the figure is missing, as opposed to being empty. */
  public boolean isMarkedMissing(String column) {
    int position = columns.getOrDefault(column, -1);
    return position >= 0
        && text(column, "").isEmpty()
        && position < row.cells().size()
        && !row.raw(position).isEmpty();
  }

  public Sex sex() {
    String text = text("sex", "");
    return Stream.of(Sex.values())
        .filter(sex -> sex.code().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(() -> BadValueException.of("sex", text, "F or M"));
  }

  public @Nullable Double optional(String column) {
    String text = text(column, "");
    if (text.isEmpty()) {
      return null;
    }
    OptionalDouble number = NumberParser.parse(text);
    if (number.isEmpty() || number.getAsDouble() < 0) {
      throw BadValueException.of(column, text, "a number of zero or more; write it like 12345.5");
    }
    return number.getAsDouble();
  }

  public double needed(String column) {
    Double number = optional(column);
    if (number == null) {
      throw new BadValueException(column + " is missing; write 0 if there are none");
    }
    return number;
  }

  public String text(String column, String ifEmpty) {
    String text = row.cell(columns.getOrDefault(column, -1));
    return text.isEmpty() ? ifEmpty : text;
  }
}
