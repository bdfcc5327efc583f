package popreg.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import popreg.app.Extract;
import popreg.report.Codebook;
import popreg.report.answer.Answer;
import popreg.warehouse.ResearchExtract;

/** The annual registers for a research project. */
@Command(
    name = "extract",
    description =
        "Write a year's annual registers with serial numbers in the place of identities, for research.")
final class ExtractCommand implements Callable<Integer> {
  @Option(
      names = "--project",
      paramLabel = "NAME",
      required = true,
      description = "The project. The same name gives the same serial numbers in every year.")
  private String project = "";

  @Option(names = "--year", paramLabel = "YEAR", required = true, description = "A final year.")
  private int year;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "A new directory to write to.")
  private @Nullable Path out;

  @Mixin private LanguageOption lang;
  @Mixin private LocationOptions register;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    Extract extract = new Extract(project, year, requireNonNull(out), lang.language());
    List<ResearchExtract.WrittenFile> files = extract.from(register.reader(terminal));
    Answer answer = new Answer();
    answer.line(
        "Wrote " + files.size() + " Parquet files and " + Codebook.FILE + " to " + out + ".");
    ObjectNode rows =
        answer
            .json()
            .put("project", extract.project())
            .put("year", year)
            .put("out", out.toString())
            .putObject("rows");
    files.forEach(file -> rows.put(file.name(), file.rows()));
    terminal.note("The records are still personal data. Hand them over only as the law allows.");
    terminal.print(answer);
    return Main.DONE;
  }
}
