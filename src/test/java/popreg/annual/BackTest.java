package popreg.annual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.overcoverage.Estimate;
import popreg.demography.overcoverage.Mark;
import popreg.demography.overcoverage.Nowcast;
import popreg.demography.overcoverage.ProtectedStudy;
import popreg.demography.overcoverage.StudyYear;
import popreg.files.Directories;
import popreg.register.Draft;
import popreg.register.Notification;
import popreg.register.NotificationReader;
import popreg.register.PerturbationTable;
import popreg.register.supplement.YearlyFacts;
import popreg.simulation.GroundTruth;
import popreg.simulation.Simulation;
import popreg.warehouse.AnnualRegisters;

/**
 * Replays simulated registers year by year, and holds each year's provisional figures, made from
 * what was known then, against what the year settled at. {@code src/bench/overcoverage} runs it.
 */
final class BackTest {
  private static final int LAST_YEAR = 2024;

  /** In the place of the number of later years: none or one. */
  static final int BOTH = 2;

  /** What the report's last two years fell by when one more year came. */
  private static final double[] REPORTS_CUTS = {0.35, 0.24};

  /** A provisional year as it was published, and its estimate two years after it and at the end. */
  record Trial(int laterYears, long raw, Nowcast nowcast, long firstSettled, long lastSettled) {
    double cut() {
      return raw * (1 - REPORTS_CUTS[laterYears]);
    }
  }

  /**
   * Person-years of the settled years: those marked, and of those the ones abroad, and abroad all
   * year.
   */
  private static final class Hits {
    long marked;
    long abroad;
    long abroadAllYear;
  }

  private final Disclosure disclosure;
  final List<Trial> trials = new ArrayList<>();
  private final Map<Mark, Hits> hits = new EnumMap<>(Mark.class);

  /**
   * The nowcast is the one that is published under this disclosure. The settled figures are exact.
   */
  BackTest(Disclosure disclosure) {
    this.disclosure = disclosure;
  }

  /**
   * Arguments: persons, years, and then the seeds. It fails if the nowcast does not halve the
   * error. The property {@code protect} makes it try the protected nowcast.
   */
  public static void main(String[] arguments) throws IOException {
    BackTest test =
        new BackTest(
            Boolean.getBoolean("protect")
                ? Disclosure.protectedBy(PerturbationTable.USUAL)
                : Disclosure.EXACT);
    for (int i = 2; i < arguments.length; i++) {
      Path directory = Files.createTempDirectory("popreg-back-test");
      try {
        test.replay(
            Integer.parseInt(arguments[0]),
            Integer.parseInt(arguments[1]),
            Long.parseLong(arguments[i]),
            directory);
      } finally {
        Directories.delete(directory);
      }
    }
    test.print();
    assertThat(test.error(BOTH, trial -> trial.nowcast().persons(), Trial::lastSettled))
        .as("the nowcast's error")
        .isLessThanOrEqualTo(test.error(BOTH, Trial::raw, Trial::lastSettled) / 2);
  }

  /**
   * A year is sealed as soon as its cut-off has passed, so the register cannot hold anything later.
   */
  void replay(int persons, int years, long seed, Path directory) throws IOException {
    NotificationReader reader = new NotificationReader("SE", Draft.TODAY);
    Map<Integer, Map<Integer, Estimate>> published = new TreeMap<>();
    try (SealedRegister register = new SealedRegister(directory, LAST_YEAR - years)) {
      GroundTruth truth =
          Simulation.run(
              persons,
              years,
              LAST_YEAR,
              seed,
              new Simulation.Deliveries() {
                @Override
                public void accept(YearMonth month, Stream<Notification> notifications)
                    throws IOException {
                  notifications.forEachOrdered(
                      n -> register.receive(reader.read(field -> field.textIn(n))));
                  if (month.getMonth() == Month.JANUARY) {
                    AnnualRegisters known = register.sealThrough(month.getYear() - 1);
                    published.put(
                        month.getYear() - 1,
                        (disclosure.isExact()
                                ? known.study()
                                : ProtectedStudy.of(known, disclosure))
                            .years().stream()
                                .collect(
                                    Collectors.toMap(
                                        StudyYear::year,
                                        year ->
                                            Estimate.of(known, year, Disclosure.EXACT)
                                                .orElseThrow())));
                  }
                }

                @Override
                public void acceptFacts(int year, Stream<YearlyFacts> facts) {
                  register.deliver(facts);
                }
              });
      for (Estimate settled : published.get(LAST_YEAR).values()) {
        if (settled.study().status() == StudyYear.Status.SETTLED) {
          addTrials(settled, published);
          addHits(settled, register, truth);
        }
      }
    }
  }

  private void addTrials(Estimate settled, Map<Integer, Map<Integer, Estimate>> published) {
    int year = settled.year();
    for (int later = 0; later < 2; later++) {
      Estimate then = published.get(year + later).get(year);
      if (then.nowcast().isPresent()) {
        trials.add(
            new Trial(
                later,
                then.count(Mark.ESTIMATED),
                then.nowcast().get(),
                published.get(year + 2).get(year).count(Mark.ESTIMATED),
                settled.count(Mark.ESTIMATED)));
      }
    }
  }

  private void addHits(Estimate settled, SealedRegister register, GroundTruth truth)
      throws IOException {
    int year = settled.year();
    Map<String, LocalDate> left =
        truth.inactiveResidents().stream()
            .filter(row -> row.year() == year && row.abroad())
            .collect(
                Collectors.toMap(
                    GroundTruth.InactiveResident::person, GroundTruth.InactiveResident::since));
    for (Mark mark : Mark.values()) {
      Hits sum = hits.computeIfAbsent(mark, unused -> new Hits());
      sum.marked += settled.count(mark);
      for (String person :
          mark == Mark.POPULATION ? left.keySet() : register.marked(year, mark.code(), "person")) {
        sum.abroad += left.containsKey(person) ? 1 : 0;
        sum.abroadAllYear += left.containsKey(person) && left.get(person).getYear() < year ? 1 : 0;
      }
    }
  }

  private Stream<Trial> with(int laterYears) {
    return trials.stream().filter(trial -> laterYears == BOTH || trial.laterYears() == laterYears);
  }

  /** The mean absolute error, in per cent of the settled figure. */
  double error(int laterYears, ToDoubleFunction<Trial> forecast, ToDoubleFunction<Trial> settled) {
    return 100
        * with(laterYears)
            .mapToDouble(
                trial -> Math.abs(forecast.applyAsDouble(trial) / settled.applyAsDouble(trial) - 1))
            .average()
            .orElseThrow();
  }

  private void print() {
    System.out.println(
        "Against          later years  trials    raw  24/35 off  nowcast  within interval  half-width");
    for (int later = 0; later <= BOTH; later++) {
      printErrors("the last version", later, Trial::lastSettled);
      printErrors("the first settled", later, Trial::firstSettled);
    }
    Hits all = hits.get(Mark.POPULATION);
    System.out.printf(
        Locale.ROOT,
        "%nAbroad: %.2f%% of the population, and %.2f%% all year%n",
        100.0 * all.abroad / all.marked,
        100.0 * all.abroadAllYear / all.marked);
    System.out.println(
        "Variable    of population  precision  recall  recall of those abroad all year");
    hits.forEach(
        (mark, sum) -> {
          if (mark != Mark.POPULATION) {
            System.out.printf(
                Locale.ROOT,
                "%-10s %13.2f%% %9.1f%% %6.1f%% %6.1f%%%n",
                mark.code(),
                100.0 * sum.marked / all.marked,
                100.0 * sum.abroad / sum.marked,
                100.0 * sum.abroad / all.abroad,
                100.0 * sum.abroadAllYear / all.abroadAllYear);
          }
        });
  }

  private void printErrors(String against, int later, ToDoubleFunction<Trial> settled) {
    System.out.printf(
        Locale.ROOT,
        "%-17s %10s %7d %5.1f%% %9.1f%% %7.1f%% %16d %10.1f%%%n",
        against,
        later == BOTH ? "0 or 1" : later,
        with(later).count(),
        error(later, Trial::raw, settled),
        error(later, Trial::cut, settled),
        error(later, trial -> trial.nowcast().persons(), settled),
        with(later)
            .filter(
                trial ->
                    trial.nowcast().low() <= settled.applyAsDouble(trial)
                        && settled.applyAsDouble(trial) <= trial.nowcast().high())
            .count(),
        with(later)
            .mapToDouble(
                trial ->
                    50.0
                        * (trial.nowcast().high() - trial.nowcast().low())
                        / trial.nowcast().persons())
            .average()
            .orElseThrow());
  }
}
