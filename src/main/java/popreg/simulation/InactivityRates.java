package popreg.simulation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import popreg.demography.region.WorldRegion;

/**
 * How often inactive spells of one kind begin among those born in one region, and how long they
 * last. The figures are from <i>Övertäckning i Registret över totalbefolkningen</i> (2015), and the
 * table numbers refer to its appendix.
 *
 * @param persons who begin one in an average year, per resident of the whole country
 * @param lasting the share that has at least one whole inactive year, two, and so on
 * @param commuting the share that works across the border
 */
record InactivityRates(
    WorldRegion region,
    InactiveSpell.Kind kind,
    double persons,
    List<Double> lasting,
    double commuting) {
  static final int LONGEST_YEARS = 20;

  /** The lowest age of each group in table 4, for an adult. */
  static final List<Integer> AGE_GROUPS = List.of(19, 25, 35, 50, 65, 130);

  /** Table 9: the untraceable share of those who are deregistered after two years or more. */
  static final double UNTRACEABLE = 0.17;

  /** Table 9: the share of the other deregistered persons whose new country is unknown. */
  static final double TO_UNKNOWN_COUNTRY = 0.24;

  /**
   * Tables 45 and 46: of those abroad whom the adjusted variable marks, the original one misses
   * these.
   */
  private static final double CAPITAL_ABROAD = 0.08;

  /** With {@link #CAPITAL_ABROAD}, this makes the original variable about 0.7 of the adjusted. */
  private static final double CAPITAL_AT_HOME = 0.6;

  /**
   * Table 4: those who enter a year, by age. Half of the youngest are taken to be children, who
   * follow a parent.
   */
  private static final double[] ENTRIES_BY_AGE = {3138, 6790, 6515, 3822, 1187};

  /** Sweden's population in the years that the report studies. */
  private static final double POPULATION = 9_200_000;

  /** Section 3.6.2: the suspected are this much more than the adjusted. */
  private static final double LOW_INCOMES = 0.32;

  /** Section 3.7.3: of those who have surely left, the share that is not even suspected. */
  private static final double WITH_INCOME = 0.13;

  /**
   * Our guess. The report says only that those who become active again can have been here or
   * abroad.
   */
  private static final double AWAY_OF_THOSE_ACTIVE_AGAIN = 1.0 / 3;

  /** Table 1: from its third year on, about this share of the inactive stay another year. */
  private static final double STAYING_IN_THE_LONG_RUN = 0.74;

  /**
   * Table 26: those who entered in 2001-2012, in thousands. They are replayed twelve years later.
   */
  private static final List<Double> ENTRIES_BY_YEAR =
      List.of(19.9, 20.2, 22.6, 21.1, 21.7, 23.1, 27.0, 30.7, 32.9, 34.2, 32.4, 33.0);

  private static final double MEAN_ENTRIES = 26.6;
  private static final int FIRST_REPLAYED_YEAR = 2013;

  /**
   * The adjusted variable's mean count, its commuters (tables 43 and 46), and the per cent who are
   * active again (table 11) or deregistered (table 19) after one to six years.
   */
  private record Published(
      WorldRegion region,
      double marked,
      double commuters,
      List<Double> active,
      List<Double> gone) {}

  private static final List<Published> TABLES =
      List.of(
          new Published(
              WorldRegion.HOME,
              24_211,
              2139,
              List.of(37.8, 51.8, 59.0, 63.2, 65.5, 66.9),
              List.of(9.1, 14.4, 18.0, 20.5, 22.7, 24.3)),
          new Published(
              WorldRegion.NORDIC,
              7936,
              2817,
              List.of(20.9, 31.4, 37.8, 42.0, 44.8, 46.7),
              List.of(13.5, 21.5, 27.0, 30.9, 34.1, 36.8)),
          new Published(
              WorldRegion.EUROPE,
              13_548,
              323,
              List.of(14.5, 21.0, 24.4, 26.2, 27.1, 27.4),
              List.of(16.0, 27.6, 37.0, 44.7, 51.0, 56.6)),
          new Published(
              WorldRegion.OTHER,
              19_135,
              464,
              List.of(14.9, 20.8, 23.7, 25.0, 25.1, 24.9),
              List.of(17.8, 30.5, 40.2, 48.2, 55.1, 60.9)));

  static List<InactivityRates> all() {
    return TABLES.stream().flatMap(InactivityRates::of).toList();
  }

  /** Assumes a steady state, in which as many spells begin in a year as end in one. */
  private static Stream<InactivityRates> of(Published table) {
    WorldRegion region = table.region();
    double share = table.marked() / POPULATION;
    double gone = share * table.gone().get(0) / 100;
    double active = share * table.active().get(0) / 100;
    double quiet = active * (1 - AWAY_OF_THOSE_ACTIVE_AGAIN);
    List<Double> untilGone = lasting(table.gone());
    List<Double> untilActive = lasting(table.active());
    double meanYears = untilActive.stream().mapToDouble(Double::doubleValue).sum();
    return Stream.of(
        new InactivityRates(region, InactiveSpell.Kind.LEFT, gone, untilGone, 0),
        new InactivityRates(
            region,
            InactiveSpell.Kind.LEFT_WITH_INCOME,
            gone * WITH_INCOME / (1 - WITH_INCOME),
            untilGone,
            0),
        new InactivityRates(
            region, InactiveSpell.Kind.AWAY_FOR_A_TIME, active - quiet, untilActive, 0),
        new InactivityRates(
            region,
            InactiveSpell.Kind.QUIET,
            quiet,
            untilActive,
            table.commuters() / POPULATION / (quiet * meanYears)),
        new InactivityRates(
            region,
            InactiveSpell.Kind.LOW_INCOME,
            share * LOW_INCOMES / meanYears,
            untilActive,
            0));
  }

  /**
   * Of those marked in a year, the share that ends k years later is in proportion to the spells
   * that last k years or more.
   */
  private static List<Double> lasting(List<Double> ended) {
    List<Double> shares = new ArrayList<>(List.of(1.0));
    for (int years = 1; years < LONGEST_YEARS; years++) {
      shares.add(
          years < ended.size()
              ? Math.max(0, ended.get(years) - ended.get(years - 1)) / ended.get(0)
              : shares.get(years - 1) * STAYING_IN_THE_LONG_RUN);
    }
    return List.copyOf(shares);
  }

  /** The persons who begin a spell in this year, per resident. */
  double personsIn(int year) {
    int position = Math.max(0, Math.min(ENTRIES_BY_YEAR.size() - 1, year - FIRST_REPLAYED_YEAR));
    return persons * ENTRIES_BY_YEAR.get(position) / MEAN_ENTRIES;
  }

  /** Draws the number of whole calendar years that a spell lasts. */
  int years(SeededRandom random) {
    double draw = random.between(0.0, 1.0);
    return (int) lasting.stream().filter(share -> share > draw).count();
  }

  InactiveSpell begin(LocalDate from, SeededRandom random) {
    return new InactiveSpell(
        kind,
        from,
        random.chance(kind.abroad ? CAPITAL_ABROAD : CAPITAL_AT_HOME),
        random.chance(commuting));
  }

  /** Draws an age group, as a position in {@link #AGE_GROUPS}. */
  static int ageGroup(SeededRandom random) {
    return random.weighted(ENTRIES_BY_AGE);
  }
}
