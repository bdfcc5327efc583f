package popreg.intake.tabular;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import popreg.intake.values.DateOrder;
import popreg.intake.values.DecimalSign;
import popreg.intake.values.Synonyms;
import popreg.register.BadValueException;
import popreg.register.spelling.NormalText;

/**
 * What a user has said about how their files are written.
 *
 * @param columns our column names, by the key of their heading
 * @param values our values, by column and then by the {@linkplain #key key} of their text
 * @param fixed the value of a column that a file lacks
 * @param dateOrder null to let each file show its own
 * @param decimalSign null to work it out from the file
 * @param timeZone null for that of the register's country
 */
public record Mapping(
    Map<String, String> columns,
    Map<String, Map<String, String>> values,
    Map<String, String> fixed,
    @Nullable DateOrder dateOrder,
    @Nullable DecimalSign decimalSign,
    @Nullable ZoneId timeZone) {
  public static final Mapping NONE = new Mapping(Map.of(), Map.of(), Map.of(), null, null, null);

  /** The meaning of a heading that is to be left unread. */
  public static final String IGNORE = "ignore";

  static final List<String> HEADER = List.of("what", "from", "to");
  private static final int MAX_ROWS = 100_000;

  public Mapping with(
      @Nullable DateOrder order, @Nullable DecimalSign sign, @Nullable ZoneId zone) {
    return new Mapping(columns, values, fixed, order, sign, zone);
  }

  static String key(String value) {
    return NormalText.of(value).toLowerCase(Locale.ROOT);
  }

  public static Mapping read(Path path) throws IOException {
    Mapping mapping =
        new Mapping(new HashMap<>(), new HashMap<>(), new TreeMap<>(), null, null, null);
    try (TableFile file = TableSource.only(path, NONE, table -> table.has("what")).open()) {
      file.require("mappings", HEADER);
      NamedCells.forEach(file, HEADER, mapping::add);
    }
    return mapping;
  }

  private void add(NamedCells row) {
    String what = row.text("what", "").toLowerCase(Locale.ROOT);
    String from = row.text("from", "");
    String to = row.text("to", "");
    String earlier =
        switch (what) {
          case "column" ->
              columns.put(
                  NormalText.key(from), to.equalsIgnoreCase(IGNORE) ? IGNORE : column("to", to));
          case "fixed" -> fixed.put(column("from", from), to);
          default ->
              values
                  .computeIfAbsent(column("what", what), unused -> new HashMap<>())
                  .put(key(from), to);
        };
    if (earlier != null) {
      throw new BadValueException("an earlier row maps the same; remove one");
    }
    if (row.row().line() > MAX_ROWS) {
      throw new BadValueException("a mapping has at most " + MAX_ROWS + " rows; shorten it");
    }
  }

  private static String column(String cell, String name) {
    String column = name.toLowerCase(Locale.ROOT);
    if (!Synonyms.columns().contains(column)) {
      throw BadValueException.of(
          cell,
          name,
          (cell.equals("what") ? "column, fixed or " : "")
              + "the name of one of popreg's columns, such as person");
    }
    return column;
  }
}
