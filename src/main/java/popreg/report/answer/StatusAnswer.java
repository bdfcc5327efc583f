package popreg.report.answer;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import popreg.demography.overcoverage.Study;
import popreg.register.Control;
import popreg.register.ReleaseCalendar;
import popreg.register.Settings;
import popreg.tables.Words;
import popreg.warehouse.Manifest;

/** Where a register stands, for people and as JSON. Several commands share its parts. */
public final class StatusAnswer {
  private StatusAnswer() {}

  /** All that {@code status} says about the register. */
  public static void addAll(String name, Manifest manifest, Answer answer) {
    Control control = manifest.control();
    Manifest.Status status = manifest.status();
    addSettings(name, control.settings(), answer);
    addFigures(manifest, answer);
    Study.Missing lacks = status.overcoverageLacks();
    OvercoverageAnswer.addLatest(
        status.overcoverage(),
        lacks == null
            ? List.of(OvercoverageAnswer.notYet(control))
            : lacks.messages(control.finalYears()),
        answer);
    addFindings(status, answer);
    answer.line("Rejected", Words.count(status.rejected(), "row"));
    answer.line(
        "Lag",
        status.lag() == 0
            ? "none"
            : "about " + Words.count(status.lag()) + " journal entries are not yet counted");
    answer.json().put("rejected", status.rejected()).put("lag", status.lag());
  }

  private static void addSettings(String name, Settings settings, Answer answer) {
    ReleaseCalendar calendar = settings.calendar();
    answer.line(
        "Register",
        name
            + " ("
            + settings.country()
            + "), from "
            + calendar.start()
            + ", waits "
            + Words.count(calendar.waitMonths(), "month")
            + ", "
            + Words.count(settings.partitions(), "partition"));
    answer
        .json()
        .put("name", name)
        .put("country", settings.country())
        .put("start", calendar.start().toString())
        .put("wait_months", calendar.waitMonths())
        .put("partitions", settings.partitions());
    settings.area().codes().forEach(answer.json().putArray("area")::add);
    if (!settings.area().isWhole()) {
      answer.line("Area", String.join(", ", settings.area().codes()));
    }
  }

  public static void addClosing(Control control, Answer answer) {
    String closed = Objects.toString(control.marker().closedThrough(), null);
    answer.line("Closed through", requireNonNullElse(closed, "not yet closed"));
    answer.json().put("closed_through", closed);
    if (!control.unfinished().isEmpty()) {
      answer.line(
          "Unfinished",
          String.join(", ", control.unfinishedFiles()) + " (ingest again, or close --abandon)");
    }
    control.unfinishedFiles().forEach(answer.json().putArray("unfinished")::add);
  }

  /** The closed day, the population now, the releases, and what is due next. */
  public static void addFigures(Manifest manifest, Answer answer) {
    Control control = manifest.control();
    addClosing(control, answer);
    long women = manifest.status().women();
    long men = manifest.status().men();
    answer.line(
        "Population now",
        Words.count(women + men)
            + " ("
            + Words.count(women)
            + (women == 1 ? " woman, " : " women, ")
            + Words.count(men)
            + (men == 1 ? " man)" : " men)"));
    answer.json().put("population", women + men).put("women", women).put("men", men);
    ReleaseCalendar calendar = control.settings().calendar();
    Optional<Map.Entry<YearMonth, Long>> latest =
        Optional.ofNullable(manifest.status().releases().lastEntry());
    YearMonth next = latest.map(issue -> issue.getKey().plusMonths(1)).orElse(calendar.start());
    long issued = calendar.start().until(next, ChronoUnit.MONTHS);
    answer.line("Releases", Words.count(issued) + latest.map(StatusAnswer::describe).orElse(""));
    answer.json().put("releases", issued).putNull("latest_release");
    latest.ifPresent(
        issue ->
            release(answer, "latest_release", issue.getKey(), calendar)
                .put("population", issue.getValue()));
    String when =
        control.marker().closes(calendar.cutOff(next))
            ? "which is due: run 'close " + control.marker().closedThrough() + "' again"
            : "once closed through " + calendar.cutOff(next);
    answer.line("Next release", next + " (" + ReleaseCalendar.status(next) + "), " + when);
    release(answer, "next_release", next, calendar);
  }

  private static String describe(Map.Entry<YearMonth, Long> latest) {
    return "; the latest is "
        + latest.getKey()
        + " ("
        + ReleaseCalendar.status(latest.getKey())
        + "), with "
        + Words.count(latest.getValue(), "resident");
  }

  private static ObjectNode release(
      Answer answer, String name, YearMonth release, ReleaseCalendar calendar) {
    return answer
        .json()
        .putObject(name)
        .put("release", release.toString())
        .put("status", ReleaseCalendar.status(release))
        .put("cutoff", calendar.cutOff(release).toString());
  }

  static void addFindings(Manifest.Status status, Answer answer) {
    long held = status.findings(true);
    long warnings = status.findings(false);
    answer.line("Findings", Words.count(held) + " held, " + Words.count(warnings, "warning"));
    answer.json().putObject("findings").put("held", held).put("warning", warnings);
  }
}
