package popreg.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import popreg.app.RegisterReader;
import popreg.app.RegisterReader.Pending;
import popreg.app.UsageException;
import popreg.audit.AuditEntry;
import popreg.demography.region.Region;
import popreg.files.WholeFile;
import popreg.report.Bulletin;
import popreg.report.answer.Answer;
import popreg.tables.Tables;

/** The bulletin of a release. */
@Command(
    name = "report",
    description =
        "Write the bulletin of a release as one page, for the country, a county or a municipality.")
final class ReportCommand implements Callable<Integer> {
  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "The HTML file to write.")
  private @Nullable Path out;

  @Option(
      names = "--release",
      paramLabel = "YYYY-MM",
      description = "The release (default: the latest).")
  private @Nullable YearMonth release;

  @Option(
      names = "--region",
      paramLabel = "CODE",
      description = "A county or a municipality (default: the country).")
  private String region = Region.COUNTRY.code();

  @Mixin private ProtectOption protect;
  @Mixin private LanguageOption lang;
  @Mixin private LocationOptions register;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    Path file = requireNonNull(out);
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".pdf")) {
      throw new UsageException(
          "The bulletin is HTML. Give --out FILE.html, and print that to PDF from a browser.");
    }
    WholeFile.checkWritable(file);
    RegisterReader reader = register.reader(terminal);
    YearMonth written =
        reader.read(
            Pending.FINISH,
            generation -> {
              Tables tables = new Tables(generation, protect.precision()).in(lang.language());
              YearMonth month = release == null ? Bulletin.latest(tables) : release;
              String html = Bulletin.html(tables, month, region);
              reader
                  .audit()
                  .shown(
                      protect.precision(),
                      AuditEntry.Action.QUERY,
                      "report: " + month + "; region = " + region);
              WholeFile.writeText(file, protect.readers(), writer -> writer.write(html));
              return month;
            });
    Answer answer = new Answer();
    answer.line("Wrote the bulletin for " + written + " to " + file + ".");
    answer
        .json()
        .put("release", written.toString())
        .put("region", region)
        .put("file", file.toString());
    terminal.print(answer);
    return Main.DONE;
  }
}
