package popreg.report.answer;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import popreg.demography.region.Region;
import popreg.formats.TextTable;
import popreg.language.Language;
import popreg.register.ReleaseCalendar;
import popreg.register.figures.Measure;
import popreg.tables.Category;
import popreg.tables.Cube;
import popreg.tables.Revisions;

/** A month's revisions, delays and planning populations, for people and as JSON. */
public final class RevisionsAnswer {
  /** The terms of the balance. JSON has the other measures too. */
  private static final List<Measure> SHOWN =
      List.copyOf(EnumSet.range(Measure.POPULATION, Measure.ADJUSTMENT));

  private final Answer answer = new Answer();
  private final YearMonth month;
  private final ReleaseCalendar calendar;

  private final Language language;

  private RevisionsAnswer(
      YearMonth month, String region, ReleaseCalendar calendar, Language language) {
    this.month = month;
    this.calendar = calendar;
    this.language = language;
    answer.line(
        language.text(
            "revisions.title",
            month,
            language.text(
                region.equals(Region.COUNTRY.code()) ? "phrase.country" : "phrase.region",
                region)));
    answer.json().put("month", month.toString()).put("region", region);
  }

  public static Answer of(Revisions revisions) {
    RevisionsAnswer parts =
        new RevisionsAnswer(
            revisions.month(),
            revisions.region(),
            revisions.calendar(),
            revisions.delays().language());
    parts.addReleases(revisions.releases());
    parts.addDelays(revisions.delays());
    parts.addPlanning(revisions.planning());
    parts.answer.line("");
    revisions.delays().notes().forEach(parts.answer::line);
    return parts.answer;
  }

  private void addReleases(List<Revisions.InRelease> issued) {
    ArrayNode releases = answer.json().putArray("releases");
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                row(
                    language.text("variable.release"),
                    measure ->
                        language.readsCodes()
                            ? measure.code()
                            : language.text("code." + measure.code()))));
    for (Revisions.InRelease inRelease : issued) {
      YearMonth release = inRelease.release();
      ObjectNode json =
          releases
              .addObject()
              .put("release", release.toString())
              .put("status", ReleaseCalendar.status(release))
              .put("cutoff", calendar.cutOff(release).toString());
      put(inRelease.figures(), json.putObject("figures"));
      ObjectNode changes = json.putObject("changes");
      inRelease
          .changes()
          .forEach(
              (cause, change) -> {
                put(change, changes.putObject(cause.code()));
                if (SHOWN.stream().anyMatch(measure -> change.getOrDefault(measure, 0L) != 0)) {
                  rows.add(
                      row(
                          "  " + language.text("revisions." + cause.code()),
                          measure ->
                              change.getOrDefault(measure, 0L) == 0
                                  ? ""
                                  : language
                                      .signed(change.getOrDefault(measure, 0L))
                                      .replace('−', '-')));
                }
              });
      rows.add(
          row(
              release + " " + language.text("code." + ReleaseCalendar.status(release)),
              measure -> language.count(inRelease.figures().getOrDefault(measure, 0L))));
    }
    answer.line("");
    TextTable.aligned(rows, 1).forEach(answer::line);
  }

  private static List<String> row(String heading, Function<Measure, String> cell) {
    return Stream.concat(Stream.of(heading), SHOWN.stream().map(cell)).toList();
  }

  private static void put(Map<Measure, Long> figures, ObjectNode json) {
    figures.forEach((measure, count) -> json.put(measure.code(), count));
  }

  private void addDelays(Cube delays) {
    heading(language.text("revisions.delays", month));
    TextTable.body(delays).forEach(answer::line);
    ObjectNode json = answer.json().putObject("delays");
    for (int position = 0; position < delays.values().size(); position++) {
      List<Category> cell = delays.cell(position);
      json.withObjectProperty(cell.get(1).code())
          .put(cell.get(2).code(), requireNonNull(delays.values().get(position)).longValue());
    }
  }

  private void addPlanning(Collection<Revisions.Planning> days) {
    ArrayNode json = answer.json().putArray("planning");
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                Stream.of("variable.day", "revisions.first", "revisions.last")
                    .map(language::text)
                    .toList()));
    for (Revisions.Planning day : days) {
      json.addObject()
          .put("day", day.day().toString())
          .put("first_published", day.firstPublished())
          .put("last_published", day.lastPublished());
      rows.add(
          List.of(
              day.day().toString(),
              language.count(day.firstPublished()),
              language.count(day.lastPublished())));
    }
    heading(language.text("revisions.planning", month.getYear()));
    (days.isEmpty() ? List.of(language.text("revisions.none")) : TextTable.aligned(rows, 1))
        .forEach(answer::line);
  }

  private void heading(String text) {
    List.of("", text, "").forEach(answer::line);
  }
}
