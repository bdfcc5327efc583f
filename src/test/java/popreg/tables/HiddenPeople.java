package popreg.tables;

import java.io.IOException;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.annual.SealedRegister;
import popreg.demography.disclosure.Disclosure;
import popreg.register.Draft;
import popreg.register.Field;
import popreg.register.Notification;
import popreg.register.NotificationReader;
import popreg.register.RecordKeys;
import popreg.register.Sex;
import popreg.register.spelling.SwedishNames;
import popreg.register.supplement.AsylumCount;
import popreg.register.supplement.YearlyFacts;
import popreg.simulation.Simulation;
import popreg.topology.DrivenRegister;
import popreg.warehouse.Generation;
import popreg.warehouse.TestWarehouse;

/**
 * Builds registers whose exact counts differ while all their perturbed counts are the same. Every
 * ordinary person's record key ends in zero bits and every hidden person's in a one, so the end of
 * a cell key tells how many in the cell are hidden. {@link #DISCLOSURE} takes just those away.
 */
final class HiddenPeople {
  static final int FIRST_YEAR = 2018;
  static final int LAST_YEAR = 2023;

  /** A place, an area and a country that only hidden people have. */
  static final String MUNICIPALITY = "9999";

  static final String AREA = "0180A9999";
  static final String COUNTRY = "TV";

  /** No cell holds 512 hidden people. */
  private static final int BITS = 10;

  static final Disclosure DISCLOSURE = new Disclosure(tally -> -ending(tally.cellKey()), 3);

  private static final int YEARS = LAST_YEAR - FIRST_YEAR;
  private static final Set<Field> IDS =
      Set.of(Field.PERSON, Field.MOTHER, Field.FATHER, Field.PARTNER, Field.PREVIOUS);
  private static final RecordKeys KEYS = new RecordKeys(new byte[] {1, 2, 3});
  private static final Map<String, String> RENAMED = new HashMap<>();

  private final NotificationReader reader = new NotificationReader("SE", Draft.TODAY);
  private final DrivenRegister releases;
  private final SealedRegister annual;

  private HiddenPeople(DrivenRegister releases, SealedRegister annual) {
    this.releases = releases;
    this.annual = annual;
  }

  /** The same ordinary people every time, and hidden ones from the seed if there is one. */
  static Generation publish(TestWarehouse warehouse, Path directory, OptionalLong seed)
      throws IOException {
    try (DrivenRegister releases = new DrivenRegister(directory, FIRST_YEAR + "-12", 1);
        SealedRegister annual = new SealedRegister(directory, FIRST_YEAR)) {
      HiddenPeople people = new HiddenPeople(releases, annual);
      people.simulate(3000, 1, false);
      people.addAtEveryAge();
      List<AsylumCount> asylum = new ArrayList<>(List.of(asylumSeeker(LAST_YEAR, "SY", 0)));
      if (seed.isPresent()) {
        people.simulate(40, seed.getAsLong(), true);
        people.addLonePersons(new Random(seed.getAsLong()));
        asylum.addAll(
            List.of(asylumSeeker(LAST_YEAR, COUNTRY, 1), asylumSeeker(FIRST_YEAR, "SY", 1)));
      }
      // With areas for the others, a hidden person's municipality decides whether there is a
      // density.
      annual.deliver(
          "municipality,area\n"
              + SwedishNames.byCode().keySet().stream()
                  .filter(code -> code.length() == 4)
                  .sorted()
                  .map(code -> code + ",100\n")
                  .collect(Collectors.joining()));
      releases.closeThrough(LAST_YEAR + 1 + "-01-31");
      annual.sealThrough(LAST_YEAR);
      return warehouse
          .add(releases)
          .add(annual)
          .asylum(asylum.toArray(AsylumCount[]::new))
          .publish();
    }
  }

  /** The last bits, as a signed number. */
  private static int ending(int key) {
    return key << (Integer.SIZE - BITS) >> (Integer.SIZE - BITS);
  }

  private static String renamed(String id, boolean hidden) {
    return RENAMED.computeIfAbsent(
        (hidden ? "hidden-" : "") + id,
        stem ->
            IntStream.iterate(0, n -> n + 1)
                .mapToObj(n -> stem + "-" + n)
                .filter(name -> ending(KEYS.of(name)) == (hidden ? 1 : 0))
                .findFirst()
                .orElseThrow());
  }

  private static AsylumCount asylumSeeker(int year, String citizenship, int ending) {
    return IntStream.range(0, 12_000)
        .mapToObj(
            n ->
                new AsylumCount(
                    YearMonth.of(year, 1 + n % 12),
                    citizenship,
                    Sex.values()[n / 12 % 2],
                    n / 24,
                    1))
        .filter(count -> ending(KEYS.of(count.key() + "\t1")) == ending)
        .findFirst()
        .orElseThrow();
  }

  /** A household's key is the sum of its members', so hidden people live alone. */
  private void receive(Notification notification, boolean hidden) {
    Notification renamed =
        reader.read(
            field -> {
              String text = field.textIn(notification);
              if (text.isEmpty()) {
                return text;
              }
              if (IDS.contains(field)) {
                return renamed(text, hidden);
              }
              return hidden && field == Field.PROPERTY
                  ? "home of " + notification.person()
                  : hidden && field == Field.DESO ? AREA : text;
            });
    releases.receive(renamed);
    annual.receive(renamed);
  }

  private void simulate(int persons, long seed, boolean hidden) throws IOException {
    Simulation.run(
        persons,
        YEARS,
        LAST_YEAR,
        seed,
        new Simulation.Deliveries() {
          @Override
          public void accept(YearMonth month, Stream<Notification> notifications) {
            notifications.forEachOrdered(notification -> receive(notification, hidden));
          }

          @Override
          public void acceptFacts(int year, Stream<YearlyFacts> facts) {
            annual.deliver(
                facts.map(
                    row ->
                        new YearlyFacts(
                            renamed(row.person(), hidden),
                            row.year(),
                            row.given(),
                            row.education(),
                            row.income(),
                            row.capitalIncome(),
                            row.employed(),
                            row.studying(),
                            row.jobSeeker(),
                            row.credits(),
                            row.commuter(),
                            row.tenure())));
          }
        });
  }

  /** Enough in Stockholm, and enough deaths among the oldest, for life tables to be made. */
  private void addAtEveryAge() {
    Random random = new Random(1);
    for (int n = 0; n < 800; n++) {
      int age = n < 400 ? n / 4 : 80 + n / 2 % 20;
      String id = "all-ages-" + n;
      receive(
          Draft.resident(id, FIRST_YEAR + "-12-31")
              .with("sex=" + Sex.values()[n % 2] + " birth_date=" + (FIRST_YEAR - age) + "-03-01")
              .read(),
          false);
      if (n >= 400 && age >= 86 && random.nextBoolean()) {
        receive(Draft.death(id, FIRST_YEAR + 1 + random.nextInt(YEARS) + "-06-01").read(), false);
      }
    }
  }

  /** Those whom a figure, a note or a message could most easily give away. They leave no traces. */
  private void addLonePersons(Random random) {
    String start = FIRST_YEAR + "-12-31";
    String death = LAST_YEAR + "-04-" + (10 + random.nextInt(20));
    Stream.of(
            Draft.resident("far", start)
                .with(
                    "municipality="
                        + MUNICIPALITY
                        + " property=x birth_country="
                        + COUNTRY
                        + " citizenship="
                        + COUNTRY),
            Draft.resident("alone", start)
                .with("municipality=2584 property=x sex=M birth_country=FI"),
            Draft.resident("oldest", start)
                .with("birth_date=" + (1908 + random.nextInt(5)) + "-01-01 deso=" + AREA),
            Draft.resident("secret", start)
                .with("protected=yes deso=" + AREA + " birth_date=1975-01-01"),
            Draft.birth("infant", LAST_YEAR + "-03-01").with("mother=secret"),
            Draft.death("infant", death).notified(LAST_YEAR + "-09-01"),
            Draft.immigration("late", LAST_YEAR + "-02-01")
                .with("country=" + COUNTRY)
                .notified(LAST_YEAR + "-11-01"))
        .forEach(draft -> receive(draft.read(), true));
  }
}
