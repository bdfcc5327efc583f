package popreg.demography.lifetable;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import popreg.language.Notes;
import popreg.register.NumberRanges;
import popreg.register.Sex;

/** Makes a population's life tables from its counts. */
public final class LifeTables {
  /** The age at which the tables by education begin. */
  static final int EDUCATION_START_AGE = 30;

  static final int EDUCATION_OPEN_AGE = 95;
  private static final int LAST_AGE = 120;
  static final long RADIX = 100_000;
  private static final int DEATHS_FOR_A_RELIABLE_TABLE = 100;

  /** Lets an exact half round up although binary arithmetic puts it a hair below. */
  private static final double ROUNDING_SLACK = 1e-9;

  private final LifeTable.Scope scope;
  private final Sex sex;
  private final MortalityCounts own;
  private final OldAgeRisks oldAge;
  private final int startAge;
  private final int firstSmoothedAge;

  private LifeTables(
      LifeTable.Scope scope, Sex sex, MortalityCounts counts, OldAgeRisks oldAge, int startAge) {
    this.scope = scope;
    this.sex = sex;
    this.own = counts.from(startAge);
    this.oldAge = oldAge;
    this.startAge = startAge;
    firstSmoothedAge = oldAge.smoothing().firstSmoothedAge();
  }

  /** A country's table from birth for each sex that has counts, women first. */
  public static List<LifeTable> of(LifeTable.Scope scope, Map<Sex, MortalityCounts> counts) {
    return of(scope, counts, OldAgeRisks.of(Smoothing.NATIONAL, counts), 0);
  }

  /** Makes each sex's table with these smoothed risks, and 100 000 alive at the start age. */
  public static List<LifeTable> of(
      LifeTable.Scope scope, Map<Sex, MortalityCounts> counts, OldAgeRisks oldAge, int startAge) {
    return new TreeMap<>(counts)
        .entrySet().stream()
            .map(e -> new LifeTables(scope, e.getKey(), e.getValue(), oldAge, startAge).table())
            .toList();
  }

  /** Tables as in <i>Livslängdstabeller efter utbildningsnivå</i>: from 30, or withheld. */
  static List<LifeTable> byEducation(
      LifeTable.Scope scope, Map<Sex, MortalityCounts> counts, OldAgeRisks oldAge) {
    return new TreeMap<>(counts)
        .entrySet().stream()
            .map(e -> new LifeTables(scope, e.getKey(), e.getValue(), oldAge, EDUCATION_START_AGE))
            .map(maker -> maker.isReliable() ? maker.table() : maker.withheld())
            .toList();
  }

  private boolean isReliable() {
    return own.deaths() >= DEATHS_FOR_A_RELIABLE_TABLE;
  }

  private LifeTable table() {
    int top = Math.max(LAST_AGE, own.topAge());
    long[] survivors = new long[top + 2];
    survivors[startAge] = RADIX;
    for (int age = startAge; survivors[age] > 0; age++) {
      OptionalDouble risk = risk(age);
      if (risk.isEmpty()) {
        return withoutTable(age);
      }
      survivors[age + 1] = surviving(survivors[age], risk.getAsDouble());
    }
    Deque<LifeTable.Row> rows = new ArrayDeque<>();
    double yearsLeft = 0;
    for (int age = top; age >= startAge; age--) {
      double shareLivedByTheDying = age == 0 ? own.a0() : 0.5;
      double lived =
          survivors[age + 1] + shareLivedByTheDying * (survivors[age] - survivors[age + 1]);
      yearsLeft += lived;
      Double expectancy = survivors[age] == 0 ? null : yearsLeft / survivors[age];
      rows.addFirst(
          new LifeTable.Row(
              age, own.at(age), orNull(risk(age)), survivors[age], lived, expectancy));
    }
    return with(List.copyOf(rows), caveats());
  }

  /** l(x+1), rounded half up. */
  static long surviving(long survivors, double risk) {
    return Math.round(survivors * (1 - risk) + ROUNDING_SLACK);
  }

  /** The warning on a table with few deaths. */
  static Optional<String> uncertainty(MortalityCounts counts) {
    return Optional.of(Notes.of("life.uncertain", DEATHS_FOR_A_RELIABLE_TABLE))
        .filter(unused -> counts.deaths() < DEATHS_FOR_A_RELIABLE_TABLE);
  }

  private OptionalDouble risk(int age) {
    if (age < firstSmoothedAge) {
      return own.observedRisk(age);
    }
    return age >= LAST_AGE ? OptionalDouble.of(1) : oldAge.risk(sex, age);
  }

  private String caveats() {
    StringJoiner note = new StringJoiner(" ");
    uncertainty(own).ifPresent(note::add);
    oldAge.borrowing(sex).ifPresent(note::add);
    if (startAge == 0 && !own.hasBirths()) {
      note.add(Notes.of("life.no_births"));
    }
    return note.toString();
  }

  private LifeTable withheld() {
    List<LifeTable.Row> rows = countsWith(age -> OptionalDouble.empty());
    String note = Notes.of("life.withheld", DEATHS_FOR_A_RELIABLE_TABLE);
    return new LifeTable(scope, sex, own.births(), own.a0(), rows, false, true, note);
  }

  private LifeTable withoutTable(int firstGap) {
    String reason =
        firstGap < firstSmoothedAge
            ? Notes.phrase("no_one", emptyAges())
            : Notes.phrase("unsmoothed", oldAge.smoothing().fittedAges(), firstSmoothedAge);
    return with(
        countsWith(own::observedRisk),
        Notes.join(Notes.of("life.none", reason), Notes.of("life.observed_only")));
  }

  private List<LifeTable.Row> countsWith(IntFunction<OptionalDouble> risk) {
    return IntStream.rangeClosed(startAge, Math.max(startAge, own.topAge()))
        .mapToObj(
            age -> new LifeTable.Row(age, own.at(age), orNull(risk.apply(age)), null, null, null))
        .toList();
  }

  private LifeTable with(List<LifeTable.Row> rows, String note) {
    return new LifeTable(scope, sex, own.births(), own.a0(), rows, false, false, note);
  }

  /** The ages at which there is no one, for example "ages 3, 15-94". */
  private String emptyAges() {
    List<Integer> empty =
        IntStream.range(startAge, firstSmoothedAge)
            .filter(age -> own.observedRisk(age).isEmpty())
            .boxed()
            .toList();
    return Notes.phrase(empty.size() == 1 ? "age" : "ages", NumberRanges.of(empty));
  }

  private static @Nullable Double orNull(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : null;
  }
}
