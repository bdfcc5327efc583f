package popreg.cli;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import popreg.kafka.Outputs;
import popreg.publish.Words;
import popreg.register.Control;
import popreg.register.ReleaseCalendar;
import popreg.register.Rule;
import popreg.register.Sex;

/** The lines that say where a register stands, which several commands share. */
final class Standing {
  private Standing() {}

  static void addClosing(Control control, Answer answer) {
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
  static void addFigures(Control control, Outputs outputs, Answer answer) {
    addClosing(control, answer);
    Map<Sex, Long> now = new EnumMap<>(Sex.class);
    outputs.forEachRunningCount(
        counts ->
            Stream.of(Sex.values())
                .forEach(sex -> now.merge(sex, counts.population(sex), Long::sum)));
    long women = now.getOrDefault(Sex.F, 0L);
    long men = now.getOrDefault(Sex.M, 0L);
    answer.line(
        "Population now",
        Words.count(women + men)
            + " ("
            + Words.count(women)
            + " women, "
            + Words.count(men)
            + " men)");
    answer.json().put("population", women + men).put("women", women).put("men", men);

    ReleaseCalendar calendar = control.settings().calendar();
    Optional<Outputs.Sealed> latest = outputs.latestRelease();
    YearMonth next = latest.map(issue -> issue.release().plusMonths(1)).orElse(calendar.start());
    long issued = calendar.start().until(next, ChronoUnit.MONTHS);
    answer.line("Releases", Words.count(issued) + latest.map(Standing::describe).orElse(""));
    answer.json().put("releases", issued).putNull("latest_release");
    latest.ifPresent(
        issue ->
            release(answer, "latest_release", issue.release(), calendar)
                .put("population", issue.population()));

    String when =
        control.marker().closes(calendar.cutOff(next))
            ? "which is due: run 'close " + control.marker().closedThrough() + "' again"
            : "once closed through " + calendar.cutOff(next);
    answer.line("Next release", next + " (" + ReleaseCalendar.status(next) + "), " + when);
    release(answer, "next_release", next, calendar);
  }

  private static String describe(Outputs.Sealed latest) {
    return "; the latest is "
        + latest.release()
        + " ("
        + ReleaseCalendar.status(latest.release())
        + "), with "
        + Words.count(latest.population(), "resident");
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

  static void addFindings(Map<Rule, Long> byRule, Answer answer) {
    Map<Boolean, Long> byHold =
        byRule.entrySet().stream()
            .collect(
                Collectors.partitioningBy(
                    e -> e.getKey().holds(), Collectors.summingLong(Map.Entry::getValue)));
    long held = byHold.getOrDefault(true, 0L);
    long warnings = byHold.getOrDefault(false, 0L);
    answer.line("Findings", Words.count(held) + " held, " + Words.count(warnings, "warning"));
    answer.json().putObject("findings").put("held", held).put("warning", warnings);
  }

  static String whenFinal(Control control) {
    ReleaseCalendar calendar = control.settings().calendar();
    YearMonth december = calendar.nextRelease(control.marker().closedThrough()).withMonth(12);
    return december.getYear()
        + " becomes final once the register is closed through "
        + calendar.cutOff(december)
        + ".";
  }

  static String noBaseYear(Control control) {
    return "A projection starts from a final year, and there is none yet. " + whenFinal(control);
  }
}
