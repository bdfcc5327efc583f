package popreg.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import popreg.app.Verification;
import popreg.register.recount.Recount;
import popreg.report.answer.Answer;
import popreg.tables.Words;

/** Holds the issued releases to a second count of the journal. */
@Command(
    name = "verify",
    description =
        "Recount every issued release from the journal by a second, simple route, and report any difference.")
final class VerifyCommand implements Callable<Integer> {

  @Mixin private LocationOptions register;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    Verification found = Verification.of(register.location(), terminal.environment());
    Answer answer = new Answer();
    found
        .missing()
        .forEach(
            release -> answer.line("Release " + release + " is due, and is not in its topic."));
    ArrayNode shown = answer.json().putArray("first_differences");
    for (Verification.Difference difference : found.firstDifferences()) {
      Recount.Figure figure = difference.figure();
      answer.line(
          "Release "
              + difference.release()
              + ", month "
              + figure.month()
              + ", "
              + figure.municipality()
              + ", "
              + figure.sex()
              + ", "
              + figure.measure()
              + (figure.birthYear() == null ? "" : " born " + figure.birthYear())
              + ": issued "
              + difference.issued()
              + ", recounted "
              + difference.recounted());
      shown
          .addObject()
          .put("release", difference.release().toString())
          .put("month", figure.month().toString())
          .put("municipality", figure.municipality())
          .put("sex", figure.sex().code())
          .put("measure", figure.measure())
          .put("birth_year", figure.birthYear())
          .put("issued", difference.issued())
          .put("recounted", difference.recounted());
    }
    answer.line(
        "Verified",
        Words.count(found.releases(), "release")
            + " with "
            + Words.count(found.figures(), "figure")
            + ": "
            + (found.differences() == 0
                ? "no difference"
                : Words.count(found.differences(), "difference")));
    answer
        .json()
        .put("releases", found.releases())
        .put("figures", found.figures())
        .put("differences", found.differences());
    terminal.print(answer);
    return found.differences() == 0 ? Main.DONE : Main.FAILED;
  }
}
