package popreg.report;

import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import popreg.demography.disclosure.Disclosure;
import popreg.language.Language;
import popreg.language.Notes;
import popreg.register.figures.Measure;

/** The bulletin's first sentences and figures: what has changed since the same period last year. */
final class BulletinLead {
  private final ReleaseFigures figures;
  private final Page page;
  private final Language language;
  private final Map<Measure, Long> now;

  /** Empty if the register does not cover that period. */
  private final Map<Measure, Long> lastYear;

  BulletinLead(ReleaseFigures figures, Page page) {
    this.figures = figures;
    this.page = page;
    language = page.language();
    ReleaseFigures.Period period = figures.yearSoFar();
    now = figures.in(period);
    lastYear = figures.covers(period.lastYear()) ? figures.in(period.lastYear()) : Map.of();
  }

  /** The period as a sentence names it, such as "from January to June 2024". */
  static String during(ReleaseFigures.Period period, Language language) {
    YearMonth last = period.last();
    return switch (period.months().size()) {
      case 12 -> language.text("bulletin.year", last.getYear());
      case 1 -> language.text("bulletin.month", language.month(last));
      default ->
          language.text(
              "bulletin.months",
              language.monthName(period.first(), TextStyle.FULL),
              language.month(last));
    };
  }

  void fill() {
    YearMonth release = figures.release();
    String day = language.day(release.atEndOfMonth());
    long population = figures.population(release);
    YearMonth earlier = release.minusYears(1);
    Optional<Long> before =
        Optional.of(earlier).filter(figures::hasPopulation).map(figures::population);
    paragraph(
        language.text(
            "bulletin.population",
            language.count(population),
            page.labels().place(figures.region()),
            day),
        before
            .map(
                then ->
                    compared("bulletin.population", population, then)
                        .replace(" (" + Language.NO_FIGURE + ")", ""))
            .orElse(""));
    headline(Measure.POPULATION, day, before);
    if (release.isAfter(figures.calendar().start())) {
      flows();
    }
    if (!figures.covers(figures.yearSoFar())) {
      paragraph(language.text("bulletin.start", language.month(figures.calendar().start())));
    }
  }

  private void flows() {
    paragraph(flow(Measure.BIRTHS, "bulletin"), flow(Measure.DEATHS, "bulletin.short"));
    paragraph(
        flow(Measure.IMMIGRATIONS, "bulletin"),
        flow(Measure.EMIGRATIONS, "bulletin.short"),
        figures.hasMoves() ? moves() : "",
        lastYear.isEmpty() ? language.text("bulletin.no_comparison") : "");

    Stream.of(Measure.BIRTHS, Measure.DEATHS, Measure.IMMIGRATIONS, Measure.EMIGRATIONS)
        .forEach(
            flow ->
                headline(
                    flow,
                    Bulletin.heading(figures.yearSoFar(), language),
                    Optional.ofNullable(lastYear.get(flow))));
  }

  private void paragraph(String... sentences) {
    page.slot("lead").appendElement("p").addClass("lead").text(Notes.join(sentences));
  }

  private void headline(Measure measure, String when, Optional<Long> before) {
    page.headline(
        language.heading("code." + measure.code()),
        language.count(now.getOrDefault(measure, 0L)),
        Stream.concat(
                Stream.of(when),
                before.stream()
                    .map(then -> language.text("bulletin.last_year", language.count(then))))
            .toArray(String[]::new));
  }

  private String flow(Measure measure, String comparison) {
    long count = now.getOrDefault(measure, 0L);
    Long then = lastYear.get(measure);
    return language.heading(
        "bulletin." + measure.code(),
        language.count(count),
        during(figures.yearSoFar(), language),
        then == null ? "" : compared(comparison, count, then));
  }

  /** A difference that the noise alone could have made is not called a rise or a fall. */
  private String compared(String key, long count, long then) {
    Disclosure disclosure = figures.tables().disclosure();
    long difference = Math.abs(count - then);
    String direction =
        !disclosure.isExact() && difference <= 2L * disclosure.largestNoise()
            ? "about"
            : difference == 0 ? "same" : count > then ? "more" : "fewer";
    return language.text(
        key + "." + direction,
        language.count(difference),
        language.change(then, count),
        language.count(then));
  }

  private String moves() {
    String net = language.signed(Bulletin.netMoves(now));
    return lastYear.isEmpty()
        ? language.text("bulletin.moves", net)
        : language.text(
            "bulletin.moves_compared", net, language.signed(Bulletin.netMoves(lastYear)));
  }
}
