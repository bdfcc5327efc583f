package popreg.intake;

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
import popreg.register.BadValueException;
import popreg.register.Field;
import popreg.register.NotificationReader;
import popreg.register.spelling.NormalText;
import popreg.register.spelling.Spelling;
import popreg.register.spelling.TimeZones;
import popreg.register.spelling.Value;

/** Reads every kind of table's missing values, dates, numbers, words, places and countries. */
final class CellReader implements Row.Reader {
  static final Set<String> DATES =
      Stream.of(Field.values())
          .filter(Field::isDate)
          .map(Field::code)
          .collect(Collectors.toUnmodifiableSet());

  /** In these a dash is a published table's way of writing that there is no one. */
  static final Set<String> COUNTS =
      Set.of(
          "asylum_seekers",
          "mean_population",
          "deaths",
          "deaths_after_birthday",
          "births",
          "population",
          "immigrants");

  static final Set<String> NUMBERS =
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
                  "emigration_rate"))
          .collect(Collectors.toUnmodifiableSet());

  /** These are only shown, so they keep their dashes and symbols. */
  private static final Set<String> NAMES = Set.of("name", "county_name");

  private static final int MOST_REMEMBERED = 5000;

  /** Hears what was made of each cell that is read. */
  interface Observer {
    Observer NONE = (line, column, written, value) -> {};

    void saw(long line, String column, String written, Value value);
  }

  private interface Column {
    Value read(String written, Row row);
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

  /** For a table that belongs to no register. */
  static CellReader plain(TableFile file) {
    return new CellReader(file, Spelling.PLAIN, null, Observer.NONE);
  }

  static CellReader of(TableFile file, NotificationReader register, Observer observer) {
    ZoneId zone =
        Optional.ofNullable(file.source().mapping().timeZone())
            .or(() -> TimeZones.of(register.homeCountry()))
            .orElse(null);
    return new CellReader(file, register.spelling(), zone, observer);
  }

  /**
   * It knew no missing values, normal form or time zone. What it stored is recognised by this
   * reading.
   */
  static CellReader asInFormatOne(TableFile file) {
    return new CellReader(file, null, null, Observer.NONE);
  }

  @Override
  public int columns() {
    return columns.size();
  }

  @Override
  public String read(Row row, int column) {
    String written = file.written(row, column);
    Value value = columns.get(column).read(written, row);
    observer.saw(row.line(), file.names().get(column), written, value);
    return value.text();
  }

  private Column column(String name) {
    // A mapping's own cells are the user's words, whatever they look like.
    if (Mapping.HEADER.contains(name)) {
      return (written, row) -> Value.of(written);
    }
    Function<String, Value> text = text(name);
    if (NAMES.contains(name)) {
      return (written, row) ->
          then(
              text.apply(written),
              cell ->
                  Value.of(
                      cell.equals(NormalText.of(written))
                          ? Normalizer.normalize(written, Normalizer.Form.NFC)
                          : cell));
    }
    if (DATES.contains(name)) {
      Dates dates = new Dates(name, zone);
      return (written, row) ->
          then(text.apply(written), cell -> dates.read(cell, () -> dateOrder(name, cell, row)));
    }
    if (NUMBERS.contains(name)) {
      return (written, row) ->
          COUNTS.contains(name) && written.length() == 1 && NormalText.of(written).equals("-")
              ? Value.of("0")
              : then(text.apply(written), cell -> Numbers.read(name, cell, this::decimalSign));
    }
    if (Spelling.isNaming(name) && !name.equals("municipality")) {
      return (written, row) -> text.apply(written);
    }
    UnaryOperator<String> words = Vocabulary.values(name);
    // Such a column has few words, each of which comes millions of times.
    Map<String, Value> known = new HashMap<>();
    Function<String, Value> whole =
        written -> then(text.apply(written), cell -> Value.of(words.apply(cell)));
    return (written, row) ->
        known.size() < MOST_REMEMBERED || known.containsKey(written)
            ? known.computeIfAbsent(written, whole)
            : whole.apply(written);
  }

  private static Value then(Value first, Function<String, Value> next) {
    return first.text().isEmpty() || first.doubt() != null ? first : next.apply(first.text());
  }

  /** The mapping's word for it, and then the register's spelling. */
  private Function<String, Value> text(String name) {
    Map<String, String> own = source.mapping().values().getOrDefault(name, Map.of());
    BooleanSupplier naIsMissing = source.evidence()::writesNaForMissing;
    return written -> {
      String mapped = own.isEmpty() ? null : own.get(Mapping.key(written));
      String text = mapped == null ? written : mapped;
      if (spelling == null) {
        return Value.of(Spelling.asInFormatOne(name, text));
      }
      // A user who maps a value to NA means Namibia.
      return mapped == null
          ? spelling.read(name, text, naIsMissing)
          : Value.of(spelling.text(name, text));
    };
  }

  /** Rejected rows come from several files, so one proves nothing about another. */
  private DateOrder dateOrder(String column, String cell, Row row) {
    return !file.isOfRejections() || source.mapping().dateOrder() != null
        ? source.evidence().dateOrder(row.line())
        : Dates.provenBy(cell)
            .orElseThrow(
                () ->
                    new BadValueException(
                        column + " may have the day or the month first; write it as YYYY-MM-DD"));
  }

  private Optional<DecimalSign> decimalSign() {
    return Optional.ofNullable(source.mapping().decimalSign())
        .or(() -> file.isOfRejections() ? Optional.empty() : source.evidence().decimalSign());
  }
}
