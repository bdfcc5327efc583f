package popreg.register.spelling;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import popreg.register.Address;

/**
 * How one register reads the text of a cell: what is missing, and which spellings are the same id,
 * place or country.
 *
 * @param swedish whether it knows Sweden's identity numbers and municipalities
 * @param kept the spellings that stay as they are written, each as {@link #keptEntry} gives it, or
 *     a column's name for all of that column's
 */
public record Spelling(boolean swedish, Set<String> kept) {
  /** The spelling for a table that belongs to no register. */
  public static final Spelling PLAIN = new Spelling(false, Set.of());

  public static final Set<String> COUNTRY_COLUMNS =
      Set.of("birth_country", "citizenship", "country");

  /** The columns whose text names something, each with the column that has the same names. */
  private static final Map<String, String> NAMING_COLUMNS =
      Map.of(
          "person", "person",
          "mother", "person",
          "father", "person",
          "partner", "person",
          "previous", "person",
          "id", "id",
          "corrects", "id",
          "deso", "deso",
          "property", "property",
          "dwelling", "dwelling");

  private static final String MUNICIPALITY = "municipality";

  /** Besides the countries and the municipality, these have a value that says "unknown". */
  private static final Set<String> MAY_BE_UNKNOWN = Set.of("address_type", "sex", "age", "tenure");

  /** How spreadsheets keep leading zeros, and how pandas writes a whole number beside a gap. */
  private static final Pattern DRESSED_NUMBER =
      Pattern.compile("=\"([\\d-]+)\"|'([\\d-]+)|(\\d+)\\.0");

  /** A point is left out, since ids such as 1.100 are also numbered by hand. */
  private static final Pattern GROUPED_NUMBER = Pattern.compile("[1-9]\\d{0,2}([ ,]\\d{3})+");

  private static final Pattern RUINED_NUMBER =
      Pattern.compile("[1-9]\\.\\d{3}|\\d([.,]\\d+)?[eE]\\+\\d\\d?");
  private static final Pattern PLACEHOLDER =
      Pattern.compile("0{6,8}-?0{4}|9{6,8}-?9{4}|[Xx]{6,8}-?[Xx]{4}");
  private static final Pattern FILLER = Pattern.compile("0+|9{3,}");
  private static final Pattern DESO = Pattern.compile("\\d{4}[abc]\\d{4}");
  private static final Pattern CODE_AND_NAME = Pattern.compile("\\d+ \\p{L}.*");

  /** Whether the column's text is an id or a place, which other rows must spell the same. */
  public static boolean isNaming(String column) {
    return column.equals(MUNICIPALITY) || NAMING_COLUMNS.containsKey(column);
  }

  /** The name under which a column's spellings are kept. All ids of persons share one. */
  public static String keptColumn(String column) {
    return NAMING_COLUMNS.getOrDefault(column, column);
  }

  public static String keptEntry(String column, String text) {
    return keptColumn(column) + '\t' + text;
  }

  /** Reads a cell of a record that stands alone, in which the country NA is Namibia. */
  public String text(String column, String written) {
    return read(column, written, () -> false).text();
  }

  /**
   * Reads a trimmed cell.
   *
   * @param naIsMissing whether the file writes NA for no value; asked only about a country
   */
  public CellValue read(String column, String written, BooleanSupplier naIsMissing) {
    String text = NormalText.of(written);
    if (text.isEmpty()) {
      return CellValue.MISSING;
    }
    if (MissingValues.isFormulaError(text)) {
      return CellValue.doubtful("", text, "is a formula that has failed; it is read as missing");
    }
    if (COUNTRY_COLUMNS.contains(column)) {
      return country(column, text, naIsMissing);
    }
    if (MissingValues.isMissing(text)) {
      return CellValue.MISSING;
    }
    if (MissingValues.isUnknown(text)) {
      return column.equals(MUNICIPALITY) || MAY_BE_UNKNOWN.contains(column)
          ? CellValue.of(Address.UNKNOWN_MUNICIPALITY)
          : CellValue.MISSING;
    }
    if (swedish && column.equals("county")) {
      return CellValue.of(SwedishMunicipalities.county(undressed(text)).orElse(text));
    }
    return isNaming(column) ? keptOrNormal(column, written, text) : CellValue.of(undressed(text));
  }

  private static CellValue country(String column, String text, BooleanSupplier naIsMissing) {
    if (text.equalsIgnoreCase("NA")) {
      return naIsMissing.getAsBoolean()
          ? CellValue.doubtful(
              "", text, "is read as missing, as elsewhere in the file; write NAM for Namibia")
          : CellValue.doubtful(
              "NA", text, "is read as Namibia, since the file does not seem to use it for missing");
    }
    if (MissingValues.isMissing(text)
        && !(column.equals("country") && text.equalsIgnoreCase("missing"))) {
      return CellValue.MISSING;
    }
    return column.equals("citizenship") ? Countries.readSeveral(text) : Countries.read(text);
  }

  private CellValue keptOrNormal(String column, String written, String text) {
    CellValue normal =
        column.equals(MUNICIPALITY) ? municipality(undressed(text)) : name(column, undressed(text));
    if (kept.isEmpty() || normal.text().isEmpty() || normal.text().equals(written)) {
      return normal;
    }
    return kept.contains(keptColumn(column)) || kept.contains(keptEntry(column, written))
        ? new CellValue(
            written,
            "has a spelling that this register held before its upgrade, so it is kept as written")
        : normal;
  }

  private CellValue name(String column, String text) {
    if (isPlaceholder(column, text)) {
      return CellValue.MISSING;
    }
    if (text.length() <= 5
        && text.charAt(0) <= '9'
        && !column.equals("person")
        && !column.equals("id")) {
      if (text.charAt(0) == '-' && text.matches("-(1|9+)")) {
        return CellValue.MISSING;
      }
      if (text.charAt(0) == text.charAt(text.length() - 1) && FILLER.matcher(text).matches()) {
        return CellValue.doubtful(
            text, text, "may stand for no value; it is kept, so all who have it share it");
      }
    }
    if (text.length() > 4 && Character.isDigit(text.charAt(0))) {
      // R writes exactly 100000 so.
      if (text.length() == 5 && text.matches("[1-9]e\\+0[5-8]")) {
        return CellValue.of(new BigDecimal(text).toPlainString());
      }
      if (!Character.isDigit(text.charAt(text.length() - 4))
          && GROUPED_NUMBER.matcher(text).matches()) {
        return CellValue.of(text.replaceAll("\\D", ""));
      }
      if ((column.equals("dwelling") || column.equals("property"))
          && RUINED_NUMBER.matcher(text).matches()) {
        return new CellValue(
            text,
            "looks like a number that a spreadsheet has reformatted; it is kept, so export the column as text if it is");
      }
    }
    boolean deso = swedish && column.equals("deso") && DESO.matcher(text).matches();
    return CellValue.of(deso ? text.toUpperCase(Locale.ROOT) : text);
  }

  private CellValue municipality(String text) {
    if (swedish) {
      return SwedishMunicipalities.read(text);
    }
    return CODE_AND_NAME.matcher(text).matches()
        ? CellValue.doubtful(
            text, text, "looks like a code and a name; all of it is kept as the code")
        : CellValue.of(text);
  }

  /** Whether a Swedish reference to another person is a placeholder. Other zeros may be ids. */
  private boolean isPlaceholder(String column, String text) {
    return swedish
        && text.length() >= 10
        && text.charAt(0) == text.charAt(5)
        && keptColumn(column).equals("person")
        && !column.equals("person")
        && PLACEHOLDER.matcher(text).matches();
  }

  private static String undressed(String text) {
    if (text.charAt(0) != '=' && text.charAt(0) != '\'' && !text.endsWith(".0")) {
      return text;
    }
    Matcher number = DRESSED_NUMBER.matcher(text);
    return number.matches() ? number.replaceFirst("$1$2$3") : text;
  }

  /** Reads a cell as format 1 did: countries by name, and ids and places as they came. */
  public static String asInFormatOne(String column, String written) {
    if (COUNTRY_COLUMNS.contains(column)) {
      return written.length() > 2 ? CountryNames.code(written).orElse(written) : written;
    }
    // It rejected any other missing value, and the row may have come again with that cell emptied.
    return isNaming(column) ? written : PLAIN.text(column, written);
  }

  /** What a stored text would be read as today, if that is another id or place. */
  public Optional<String> respelled(String column, String stored) {
    return Optional.of(text(column, stored))
        .filter(now -> !now.isEmpty() && !now.equals(stored))
        .filter(now -> !now.equals(Address.UNKNOWN_MUNICIPALITY));
  }
}
