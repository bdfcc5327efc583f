package popreg.report.answer;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.NavigableMap;
import popreg.register.ReleaseCalendar;
import popreg.register.review.Alarm;
import popreg.tables.Words;

/** The releases that a closing would issue, and its alarms, for people and as JSON. */
public final class ClosingAnswer {
  /** A first closing of many years may have many. JSON has them all. */
  private static final int LINES = 20;

  private ClosingAnswer() {}

  /** Each release comes with the country's population. */
  public static Answer preview(
      LocalDate day, NavigableMap<YearMonth, Long> releases, List<Alarm> alarms) {
    Answer answer = new Answer();
    ArrayNode json = answer.json().put("through", day.toString()).putArray("releases");
    releases.forEach(
        (release, population) -> {
          String status = ReleaseCalendar.status(release);
          json.addObject()
              .put("release", release.toString())
              .put("status", status)
              .put("population", population);
          answer.line(
              "Would issue",
              release + " (" + status + "), with " + Words.count(population, "resident"));
        });
    if (releases.isEmpty()) {
      answer.line("Would issue", "no release");
    }
    if (alarms.isEmpty()) {
      answer.line("Alarms", "none");
    }
    addAlarms(alarms, answer);
    return answer;
  }

  public static void addAlarms(List<Alarm> alarms, Answer answer) {
    ArrayNode json = answer.json().putArray("alarms");
    for (Alarm alarm : alarms) {
      json.addObject()
          .put("rule", alarm.rule().code())
          .put("month", alarm.month().toString())
          .put("region", alarm.region())
          .put("message", alarm.message());
    }
    if (alarms.size() > LINES) {
      answer.line(
          "Alarms",
          Words.count(alarms.size())
              + ", of which the last "
              + LINES
              + " follow; --json gives them all");
    }
    alarms.stream()
        .skip(Math.max(0, alarms.size() - LINES))
        .forEach(alarm -> answer.line("Alarm", describe(alarm)));
  }

  public static String describe(Alarm alarm) {
    return alarm.rule().code()
        + ", "
        + alarm.month()
        + (alarm.region().equals(Alarm.COUNTRY) ? "" : ", " + alarm.region())
        + ": "
        + alarm.message();
  }
}
