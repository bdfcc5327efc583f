package popreg.intake.tabular;

import java.text.Normalizer;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.intake.values.DateOrder;
import popreg.intake.values.DateParser;
import popreg.intake.values.DecimalSign;
import popreg.intake.values.NumberParser;
import popreg.intake.values.Synonyms;
import popreg.register.BadValueException;
import popreg.register.Field;
import popreg.register.NotificationReader;
import popreg.register.spelling.CellValue;
import popreg.register.spelling.NormalText;
import popreg.register.spelling.Spelling;
import popreg.register.spelling.TimeZones;

/** Reads every kind of table's missing values, dates, numbers, words, places and countries. */
public final class CellReader implements Row.Reader {
  static final Set<String> DATES =
      Stream.concat(
              Stream.of(Field.values()).filter(Field::isDate).map(Field::code),
              Stream.of("known_on"))
          .collect(Collectors.toUnmodifiableSet());

  /** The columns in which a dash is a published table's way of writing zero. */
  public static final Set<String> COUNTS =
      Set.of(
          "asylum_seekers",
          "mean_population",
          "deaths",
          "deaths_after_birthday",
          "births",
          "population",
          "immigrants",
          "emigrants",
          "moves_in",
          "moves_out",
          "dwellings");

  public static final Set<String> NUMBERS =
      Stream.concat(
              COUNTS.stream(),
              Stream.of(
                  "income",
                  "capital_income",
                  "credits",
                  "area",
                  "value",
                  "a0",
                  "death_risk",
                  "fertility",
                  "emigration_rate",
                  "move_out_rate",
                  "persons_per_dwelling"))
          .collect(Collectors.toUnmodifiableSet());

  /** The columns that are only displayed, and so keep their dashes and symbols. */
  private static final Set<String> NAMES = Set.of("name", "county_name");

  private static final int MAX_REMEMBERED = 5000;

  /** Hears what was made of each cell that is read. */
  public interface Observer {
    Observer NONE = (line, column, written, value) -> {};

    void saw(long line, String column, String written, CellValue value);
  }

  private interface Column {
    CellValue read(String written, Row row);
  }

  private final TableFile file;
  private final TableSource source;
  private final @Nullable Spelling spelling;
  private final @Nullable ZoneId zone;
  private final Observer observer;
  private final List<Column> columns;

  private CellReader(
      TableFile file, @Nullable Spelling spelling, @Nullable ZoneId zone, Observer observer) {
    this.file = file;
    source = file.source();
    this.spelling = spelling;
    this.zone = zone;
    this.observer = observer;
    columns = file.names().stream().map(this::column).toList();
  }

  /** A reader for a table that belongs to no register. */
  static CellReader plain(TableFile file) {
    return new CellReader(file, Spelling.PLAIN, null, Observer.NONE);
  }

  public static CellReader of(TableFile file, NotificationReader register, Observer observer) {
    ZoneId zone =
        Optional.ofNullable(file.source().mapping().timeZone())
            .or(() -> TimeZones.of(register.homeCountry()))
            .orElse(null);
    return new CellReader(file, register.spelling(), zone, observer);
  }

  /**
   * Reads as format 1 did, with no missing values, normal form or time zone, to match what it
   * stored.
   */
  public static CellReader asInFormatOne(TableFile file) {
    return new CellReader(file, null, null, Observer.NONE);
  }

  @Override
  public int columns() {
    return columns.size();
  }

  @Override
  public String read(Row row, int column) {
    String written = file.written(row, column);
    CellValue value = columns.get(column).read(written, row);
    observer.saw(row.line(), file.names().get(column), written, value);
    return value.text();
  }

  /** An area is a code in a key to areas, and square kilometres in a table of regions. */
  private Column column(String name) {
    int division = file.names().indexOf("division");
    if (!name.equals("area") || division < 0 || !file.names().contains("property")) {
      return plainColumn(name);
    }
    Function<String, CellValue> code = text(name, "deso");
    Column size = plainColumn(name);
    return (written, row) ->
        file.isRejectionsExport() && file.written(row, division).isEmpty()
            ? size.read(written, row)
            : code.apply(written);
  }

  private Column plainColumn(String name) {
    // A mapping's own cells are the user's words, whatever they look like.
    if (Mapping.HEADER.contains(name)) {
      return (written, row) -> CellValue.of(written);
    }
    Function<String, CellValue> text = text(name, name);
    if (NAMES.contains(name)) {
      return (written, row) ->
          then(
              text.apply(written),
              cell ->
                  CellValue.of(
                      cell.equals(NormalText.of(written))
                          ? Normalizer.normalize(written, Normalizer.Form.NFC)
                          : cell));
    }
    if (DATES.contains(name)) {
      DateParser dates = new DateParser(name, zone);
      boolean mapped = source.mapping().values().containsKey(name);
      return (written, row) ->
          !mapped && DateParser.isPlain(written)
              ? CellValue.of(written)
              : then(
                  text.apply(written), cell -> dates.read(cell, () -> dateOrder(name, cell, row)));
    }
    if (NUMBERS.contains(name)) {
      return (written, row) ->
          COUNTS.contains(name) && written.length() == 1 && NormalText.of(written).equals("-")
              ? CellValue.of("0")
              : then(text.apply(written), cell -> NumberParser.read(name, cell, this::decimalSign));
    }
    if (Spelling.isNaming(name) && !name.equals("municipality")) {
      return (written, row) -> text.apply(written);
    }
    UnaryOperator<String> words = Synonyms.values(name);
    // Such a column has few words, each of which comes millions of times.
    Map<String, CellValue> known = new HashMap<>();
    Function<String, CellValue> whole =
        written -> then(text.apply(written), cell -> CellValue.of(words.apply(cell)));
    return (written, row) -> {
      CellValue value = known.get(written);
      if (value != null) {
        return value;
      }
      return known.size() < MAX_REMEMBERED
          ? known.computeIfAbsent(written, whole)
          : whole.apply(written);
    };
  }

  private static CellValue then(CellValue first, Function<String, CellValue> next) {
    return first.text().isEmpty() || first.doubt() != null ? first : next.apply(first.text());
  }

  /** The mapping's word for it, and then the register's spelling of the second column. */
  private Function<String, CellValue> text(String name, String spelledAs) {
    Map<String, String> own = source.mapping().values().getOrDefault(name, Map.of());
    BooleanSupplier naIsMissing = source.conventions()::writesNaForMissing;
    return written -> {
      String mapped = own.isEmpty() ? null : own.get(Mapping.key(written));
      String text = mapped == null ? written : mapped;
      if (spelling == null) {
        return CellValue.of(Spelling.asInFormatOne(name, text));
      }
      // A user who maps a value to NA means Namibia.
      return mapped == null
          ? spelling.read(spelledAs, text, naIsMissing)
          : CellValue.of(spelling.text(spelledAs, text));
    };
  }

  /** Rejected rows come from several files, so one proves nothing about another. */
  private DateOrder dateOrder(String column, String cell, Row row) {
    return !file.isRejectionsExport() || source.mapping().dateOrder() != null
        ? source.conventions().dateOrder(row.line())
        : DateParser.provenBy(cell)
            .orElseThrow(
                () ->
                    new BadValueException(
                        column + " may have the day or the month first; write it as YYYY-MM-DD"));
  }

  private Optional<DecimalSign> decimalSign() {
    return Optional.ofNullable(source.mapping().decimalSign())
        .or(
            () ->
                file.isRejectionsExport() ? Optional.empty() : source.conventions().decimalSign());
  }
}
