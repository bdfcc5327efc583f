package popreg.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import popreg.app.RegisterReader;
import popreg.app.RegisterReader.Pending;
import popreg.app.UsageException;
import popreg.audit.AuditEntry;
import popreg.files.WholeFile;
import popreg.formats.TableFormat;
import popreg.language.Language;
import popreg.register.RefusedException;
import popreg.report.answer.Answer;
import popreg.tables.Catalogue;
import popreg.tables.Cube;
import popreg.tables.Days;
import popreg.tables.Query;
import popreg.tables.Table;
import popreg.tables.Tables;
import popreg.tables.Words;

/** Any table of the catalogue. */
@Command(
    name = "table",
    description = "Give a table, or with no name list the tables and their variables.")
final class TableCommand implements Callable<Integer> {
  private static final Pattern YEARS = Pattern.compile("(\\d{4})(?:-(\\d{4}))?");

  @Parameters(paramLabel = "NAME", arity = "0..1", description = "The table.")
  private @Nullable String name;

  @Option(
      names = "--year",
      paramLabel = "YEAR",
      description = "A year, or a range such as 2015-2019 (default: the latest).")
  private @Nullable String years;

  @Option(
      names = "--on",
      paramLabel = "DAY",
      description = "In the place of a year: the population at the end of this day, or its events.")
  private @Nullable LocalDate on;

  @Option(
      names = "--from",
      paramLabel = "DAY",
      description = "The first day of a period of events.")
  private @Nullable LocalDate from;

  @Option(names = "--to", paramLabel = "DAY", description = "The last day of that period.")
  private @Nullable LocalDate to;

  @Option(
      names = "--known",
      paramLabel = "DAY",
      description = "With --on or --from: count only what was known by this day (default: all).")
  private @Nullable LocalDate known;

  @Option(
      names = "--month",
      paramLabel = "YYYY-MM",
      description = "The population at the month's end, as its own release knew it.")
  private @Nullable YearMonth month;

  @Option(names = "--by", paramLabel = "A", split = ",", description = "The variables to split by.")
  private List<String> by = new ArrayList<>();

  @Option(
      names = "--where",
      paramLabel = "A=X",
      description =
          "Count only these values, such as sex=F, age=20-64 or county=01,03. Repeat it for more variables.")
  private List<String> where = new ArrayList<>();

  @Option(
      names = "--age-groups",
      paramLabel = "N",
      split = ",",
      description = "The width of the age groups, or the lowest age of each, such as 0,18,65.")
  private List<Integer> ageGroups = new ArrayList<>();

  @Option(names = "--no-totals", description = "Leave out the totals.")
  private boolean noTotals;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "text, csv, json-stat, px, xlsx, parquet, sdmx-csv or sdmx-structure (default: by the name of --out, or else text).")
  private @Nullable String format;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write to this file, not to standard output.")
  private @Nullable Path out;

  @Mixin private ProtectOption protect;
  @Mixin private LanguageOption lang;
  @Mixin private LocationOptions register;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    if (name == null) {
      if (years != null || hasDays() || month != null || !by.isEmpty() || !where.isEmpty()) {
        throw new UsageException("Give the table's name. 'popreg table' lists them.");
      }
      terminal.print(listing(lang.language()));
      return Main.DONE;
    }
    Table declared = asUsage(() -> declared(requireNonNull(name)));
    TableFormat chosen = asUsage(this::format);
    List<Integer> wanted = wantedYears();
    if (out != null) {
      WholeFile.checkWritable(out);
    }
    // Only the register knows its own areas, but a mistake in the call needs none.
    if (!register.location().mayHoldRegister()) {
      query(declared, chosen);
    }
    RegisterReader reader = register.reader(terminal);
    Cube table =
        reader.read(
            Pending.FINISH_IF_IDLE,
            generation -> {
              Tables tables = new Tables(generation, protect.precision()).in(lang.language());
              Query query =
                  query(
                      tables.divided(
                          month == null ? declared : declared.inRelease(month, generation)),
                      chosen);
              List<String> periods = tables.periods(query.table(), wanted);
              tables.source(query.table()).warning(periods).ifPresent(terminal::note);
              Cube cube = tables.cube(query.in(periods));
              tables.unknownAreas(query, cube).forEach(terminal::note);
              return cube;
            });
    reader
        .audit()
        .shown(
            protect.precision(),
            AuditEntry.Action.QUERY,
            table.name() + ": " + table.title() + (known == null ? "" : "; as known on " + known));
    if (out == null) {
      terminal.write(stream -> chosen.write(table, stream));
    } else {
      WholeFile.writeBytes(out, protect.readers(), stream -> chosen.write(table, stream));
    }
    return Main.DONE;
  }

  private boolean hasDays() {
    return on != null || from != null || to != null || known != null;
  }

  private Table declared(String typed) {
    if (Stream.of(years != null, hasDays(), month != null).filter(given -> given).count() > 1) {
      throw new RefusedException(
          "Give only one of --year, --month, --on and --from with --to. --known goes with the last two.");
    }
    Table table =
        Catalogue.named(
            typed,
            Stream.concat(
                    by.stream(), where.stream().map(each -> each.replaceFirst("=.*", "").strip()))
                .toList());
    if (month != null && !table.name().equals("population")) {
      throw new RefusedException(
          "--month goes with the table population. For a month's events give --from and --to, or use 'monthly'.");
    }
    return Days.of(table, on, from, to, known, "--").map(table::on).orElse(table);
  }

  private Query query(Table table, TableFormat chosen) {
    return asUsage(() -> chosen.adapted(Query.parse(table, by, where, ageGroups, !noTotals)));
  }

  private static <T> T asUsage(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (RefusedException e) {
      throw new UsageException(Words.printable(requireNonNull(e.getMessage())));
    }
  }

  private TableFormat format() {
    TableFormat chosen =
        format != null
            ? TableFormat.named(format)
            : terminal.wantsJson()
                ? TableFormat.JSON_STAT
                : TableFormat.ofFile(String.valueOf(out));
    if (!chosen.isText() && out == null && Terminal.isScreen()) {
      throw new RefusedException("That format cannot be shown on the screen. Give --out FILE.");
    }
    return chosen;
  }

  /** Empty for the latest. */
  private List<Integer> wantedYears() {
    if (years == null) {
      return List.of();
    }
    Matcher range = YEARS.matcher(years);
    List<Integer> wanted =
        !range.matches()
            ? List.of()
            : IntStream.rangeClosed(
                    Integer.parseInt(range.group(1)),
                    Integer.parseInt(requireNonNullElse(range.group(2), range.group(1))))
                .boxed()
                .toList();
    if (wanted.isEmpty()) {
      throw new UsageException("--year takes a year, or a range such as 2015-2019.");
    }
    return wanted;
  }

  private static Answer listing(Language language) {
    Answer answer = new Answer();
    ArrayNode tables = answer.json().putArray("tables");
    for (Table table : Catalogue.ALL) {
      String subject = language.text(table.subject());
      answer.line(table.name() + ": " + subject);
      ObjectNode json = tables.addObject().put("name", table.name()).put("title", subject);
      table.variableNames().forEach(json.putArray("variables")::add);
      addWrapped(String.join(", ", table.variableNames()), answer);
      if (table.contents() != null) {
        table.contents().codes().forEach(json.putArray("contents")::add);
        addWrapped("contents: " + String.join(", ", table.contents().codes()), answer);
      }
    }
    answer.line("");
    answer.line(
        "With --on, or --from and --to, the population and the events exist for any day, and events also by day, week and year.");
    answer.line("'popreg areas' lists the variables for your own areas.");
    answer.line("For example: popreg table population --by county,sex --where age=20-64");
    return answer;
  }

  private static void addWrapped(String words, Answer answer) {
    Pattern.compile("\\S.{0,74}(?= |$)")
        .matcher(words)
        .results()
        .forEach(line -> answer.line("    " + line.group()));
  }
}
