package popreg.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import popreg.app.RegisterReader;
import popreg.app.UsageException;
import popreg.audit.AuditEntry;
import popreg.demography.flash.FlashEstimate;
import popreg.demography.flash.FlashSpan;
import popreg.demography.flash.PublishedCounts;
import popreg.demography.region.Region;
import popreg.formats.CsvOut;
import popreg.intake.tabular.VintagesFile;
import popreg.register.Notification;
import popreg.report.answer.Answer;
import popreg.tables.Flash;
import popreg.tables.Precision;
import popreg.tables.Tables;

/** Flash estimates, from a register or from a file of vintages. */
@Command(
    name = "flash",
    description =
        "Estimate what the latest weeks or months will come to once the late notifications are in, as CSV.")
final class FlashCommand implements Callable<Integer> {
  @Option(
      names = "--known",
      paramLabel = "DAY",
      description = "Use only what was known by this day (default: the latest with notifications).")
  private @Nullable LocalDate known;

  @Option(names = "--by", paramLabel = "month|week", description = "The periods (default: month).")
  private @Nullable String by;

  @Option(
      names = "--region",
      paramLabel = "CODE",
      description = "A county or a municipality (default: the country).")
  private @Nullable String region;

  @Option(
      names = "--year-end",
      description = "Estimate the running year, and its population on 31 December.")
  private boolean yearEnd;

  @Option(
      names = "--counts",
      paramLabel = "FILE",
      description =
          "In the place of a register: a table with the columns period, known_on and count.")
  private @Nullable Path counts;

  @Mixin private ReadingOptions reading;
  @Mixin private ProtectOption protect;
  @Mixin private LocationOptions register;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    if (known != null) {
      UsageException.checkRange(
          "The year of --known", known.getYear(), Notification.FIRST_YEAR, 9999);
    }
    if (counts == null) {
      print(List.of("period", "measure"), ofRegister(span()));
    } else if (by != null || region != null || yearEnd || protect.precision() != Precision.EXACT) {
      throw new UsageException(
          "--counts estimates the file's own series. Leave out --by, --region, --year-end and --protect.");
    } else {
      print(List.of("period"), ofFile(counts));
    }
    return Main.DONE;
  }

  private FlashSpan span() {
    if (by != null && (yearEnd || !by.matches("(?i)month|week"))) {
      throw new UsageException("Give --by month, --by week or --year-end.");
    }
    return yearEnd
        ? FlashSpan.YEAR
        : "week".equalsIgnoreCase(by) ? FlashSpan.WEEK : FlashSpan.MONTH;
  }

  private Map<List<String>, FlashEstimate> ofRegister(FlashSpan span) throws IOException {
    RegisterReader reader = register.reader(terminal);
    return reader.read(
        RegisterReader.Pending.FINISH_IF_IDLE,
        generation -> {
          Tables tables = new Tables(generation, protect.precision());
          Flash flash = new Flash(tables, known);
          Region wanted = region == null ? Region.COUNTRY : flash.region(region);
          Map<List<String>, FlashEstimate> estimates = new LinkedHashMap<>();
          flash
              .rows(span, List.of(wanted))
              .forEach(
                  row -> estimates.put(List.of(row.period(), row.measure().code()), row.figures()));
          terminal.note(
              estimates.isEmpty()
                  ? "There are no estimates yet. " + flash.whyNone()
                  : flash.notice());
          new Flash(tables, null)
              .known()
              .filter(latest -> known != null && latest.isBefore(known))
              .ifPresent(
                  latest ->
                      terminal.note(
                          "Nothing has become known since "
                              + latest
                              + ". If deliveries are missing, the estimates are too low."));
          reader
              .audit()
              .shown(
                  protect.precision(),
                  AuditEntry.Action.QUERY,
                  "flash: " + span.code() + ", region " + wanted.code());
          return estimates;
        });
  }

  private Map<List<String>, FlashEstimate> ofFile(Path path) throws IOException {
    VintagesFile file = new VintagesFile(path, reading.mapping(), terminal::note);
    PublishedCounts published = file.counts();
    Function<LocalDate, String> labels = file.labels();
    LocalDate day = known == null ? published.days().last() : known;
    Map<List<String>, FlashEstimate> estimates = new LinkedHashMap<>();
    published
        .estimatesOn(day)
        .forEach((start, estimate) -> estimates.put(List.of(labels.apply(start)), estimate));
    terminal.note(FlashEstimate.notice(day));
    return estimates;
  }

  private void print(List<String> labels, Map<List<String>, FlashEstimate> estimates) {
    List<String> header = Stream.concat(labels.stream(), FlashEstimate.FIGURES.stream()).toList();
    Stream<List<Object>> rows =
        estimates.entrySet().stream()
            .map(
                each ->
                    Stream.<Object>concat(
                            each.getKey().stream(), each.getValue().figures().stream())
                        .toList());
    if (!terminal.wantsJson()) {
      rows.forEach(new CsvOut(terminal.out(), header)::row);
      return;
    }
    Answer answer = new Answer();
    ArrayNode list = answer.json().putArray("estimates");
    rows.forEach(
        row -> {
          ObjectNode json = list.addObject();
          IntStream.range(0, header.size()).forEach(i -> json.putPOJO(header.get(i), row.get(i)));
        });
    terminal.print(answer);
  }
}
