package popreg.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import popreg.app.RegisterLocation;
import popreg.app.Replay;
import popreg.language.Notes;
import popreg.report.ExportFiles;
import popreg.report.answer.Answer;
import popreg.report.answer.ExportAnswer;
import popreg.tables.RevisedSeries;
import popreg.tables.Words;

/** Counts a register again from its journal, in a temporary one. */
@Command(
    name = "replay",
    description =
        "Rebuild from the journal beside the live register, and export. With --known: a revised series.")
final class ReplayCommand implements Callable<Integer> {
  @Mixin private OutOption out;

  @Option(
      names = "--known",
      paramLabel = "DAY",
      description =
          "Give every past year as it was known on this day, and what that changes in "
              + ExportFiles.REVISED
              + ".")
  private @Nullable LocalDate known;

  @Mixin private ProtectOption protect;
  @Mixin private LocationOptions register;
  @Mixin private LanguageOption lang;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    RegisterLocation live = register.location().existing();
    ExportFiles.Target target =
        new ExportFiles.Target(
            out.directory(protect.precision()),
            protect.precision(),
            known == null ? "" : Notes.of("revised_series", known),
            lang.language());
    Replay replay = Replay.of(live, known, target, terminal.environment());
    Answer answer = new Answer();
    ExportAnswer.add(replay.export().summary(), target, answer);
    if (known != null) {
      addChanges(replay.changes().stream().filter(RevisedSeries.Change::isTotal).toList(), answer);
    }
    terminal.print(answer);
    return Main.DONE;
  }

  private static void addChanges(List<RevisedSeries.Change> changes, Answer answer) {
    ArrayNode json = answer.json().putArray("changes");
    answer.line("");
    answer.line(
        changes.isEmpty()
            ? "The revised series changes none of the country's totals."
            : row("Year", "Measure", "Published", "Revised", "Change"));
    for (RevisedSeries.Change change : changes) {
      int year = change.figure().year();
      String measure = change.figure().measure().code();
      answer.line(
          row(
              year,
              measure,
              Words.count(change.published()),
              Words.count(change.revised()),
              String.format(Locale.ROOT, "%+d", change.revised() - change.published())));
      json.addObject()
          .put("year", year)
          .put("measure", measure)
          .put("published", change.published())
          .put("revised", change.revised());
    }
  }

  private static String row(
      Object year, String measure, String published, String revised, String change) {
    return String.format("%-4s  %-20s %11s %11s %8s", year, measure, published, revised, change);
  }
}
