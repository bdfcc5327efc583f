package popreg.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import popreg.app.Check;
import popreg.app.DeliveryValidator;
import popreg.app.RowMessages;
import popreg.intake.InputFile;
import popreg.intake.InputKind;
import popreg.report.answer.Answer;
import popreg.tables.Words;

/** A dry run of a delivery. */
@Command(
    name = "check",
    description =
        "Say how each file is read, what it holds, what its values are taken for and what would be rejected. It stores nothing, and starts no broker.")
final class CheckCommand implements Callable<Integer> {
  @Mixin private DeliveryOptions options;

  @Option(
      names = "--country",
      paramLabel = "CODE",
      description = "The register's country (default: ${DEFAULT-VALUE}).")
  private String country = "SE";

  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    Check check = Check.of(options.request(), country, terminal.environment());
    DeliveryValidator validator = check.found();
    Answer answer = new Answer();
    ArrayNode files = answer.json().putArray("files");
    validator.parts().forEach(part -> describe(part, answer, files.addObject()));
    List<String> notes = check.notes();
    notes.forEach(note -> answer.line("Note", note));
    notes.forEach(answer.json().putArray("notes")::add);
    validator
        .span()
        .start()
        .ifPresent(
            start ->
                answer.line(
                    "Dates",
                    "a new register would start in "
                        + YearMonth.from(start.day())
                        + "; the latest event is of "
                        + validator.span().lastDate().orElseThrow()));
    answer.line(
        "Rows",
        Words.count(validator.rows())
            + " read, "
            + Words.count(validator.rejected())
            + " would be rejected");
    Optional<String> refusal = check.refusal();
    answer
        .json()
        .put("rows", validator.rows())
        .put("rejected", validator.rejected())
        .put("refused", refusal.isPresent());
    terminal.print(answer);
    refusal.ifPresent(terminal::note);
    return refusal.isPresent()
        ? Main.FAILED
        : validator.rejected() > 0 ? Main.ROWS_REJECTED : Main.DONE;
  }

  private static void describe(DeliveryValidator.Part part, Answer answer, ObjectNode json) {
    InputFile file = part.file;
    answer.line(file.name());
    answer.line("  Read as", file.describe());
    answer.line(
        "  Holds",
        part.holds.isEmpty()
            ? "no readable row"
            : (file.kind() == InputKind.NOTIFICATIONS ? "notifications: " : "")
                + part.holds.entrySet().stream()
                    .map(
                        held ->
                            Words.count(held.getValue()) + " " + held.getKey().replace('_', ' '))
                    .collect(Collectors.joining(", ")));
    json.put("file", file.name())
        .put("kind", file.kind().code())
        .put("read_as", file.describe())
        .put("rows", part.rows())
        .put("rejected", part.rejected());
    part.holds.forEach(json.putObject("holds")::put);
    file.ignoredColumns().forEach(json.putArray("ignored_columns")::add);
    part.values.addTo(answer, json);
    ArrayNode rejections = json.putArray("rejections");
    part.firstRejections.forEach(
        rejection ->
            rejections
                .addObject()
                .put("line", rejection.origin().line())
                .put("reason", rejection.reason()));
    ArrayNode reasons = json.putArray("reasons");
    for (RowMessages.Message reason : part.reasons.all()) {
      answer.line("  Rejected", reason.describe());
      reasons
          .addObject()
          .put("line", reason.line())
          .put("rows", reason.rows())
          .put("reason", reason.text());
    }
    answer.line("");
  }
}
