package popreg.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import popreg.demography.region.Regions;
import popreg.kafka.Cluster;
import popreg.kafka.Journal;
import popreg.kafka.RowWriter;
import popreg.register.Field;
import popreg.register.NotificationReader;
import popreg.register.Origin;
import popreg.register.ReleaseCalendar;
import popreg.register.Settings;

/** Fills a new register's journal, and writes the counts that every program must arrive at. */
public final class Workload {
  static final LocalDate BASE_DAY = LocalDate.of(2022, 1, 31);
  private static final int DAYS = 300;

  /** Eleven releases are then due, and no year-end snapshot, which no peer would take. */
  static final LocalDate CLOSED = LocalDate.of(2022, 12, 31);

  static final Settings SETTINGS =
      new Settings("benchmark", new ReleaseCalendar(YearMonth.from(BASE_DAY), 1), "SE", 4);

  private static final List<String> TOWNS = List.copyOf(new Regions("SE", List.of()).listed());

  private Workload() {}

  /**
   * The arguments are the servers, the registry, the register's name, the persons, and the file of
   * counts.
   */
  public static void main(String[] arguments) throws IOException {
    Cluster cluster = Peer.cluster(arguments);
    int persons = Integer.parseInt(arguments[3]);
    Journal journal = new Journal(cluster);
    journal.create(SETTINGS);
    SplittableRandom random = new SplittableRandom(1);
    String[] home = new String[persons];
    NotificationReader reader = new NotificationReader("SE", CLOSED);
    try (RowWriter writer = new RowWriter(cluster, SETTINGS.partitions())) {
      int events = persons / 2;
      for (int row = 0; row < persons + events; row++) {
        int person = row < persons ? row : random.nextInt(persons);
        while (row >= persons && home[person] == null) {
          person = random.nextInt(persons);
        }
        String type = row < persons ? "resident" : random.nextInt(10) == 0 ? "death" : "move";
        home[person] = type.equals("death") ? null : town(random);
        // A peer takes a person's rows in their order, so the ids break ties in that order too.
        LocalDate date =
            row < persons
                ? BASE_DAY
                : BASE_DAY.plusDays(1 + (long) (row - persons) * DAYS / events);
        Map<Field, String> fields =
            Map.of(
                Field.ID,
                String.format("%08d", row),
                Field.PERSON,
                id(person),
                Field.TYPE,
                type,
                Field.DATE,
                date.toString(),
                Field.NOTIFIED,
                date.plusDays(row < persons ? 0 : 3).toString(),
                Field.SEX,
                sex(person),
                Field.BIRTH_DATE,
                birthYear(person) + "-06-15",
                Field.MUNICIPALITY,
                Objects.toString(home[person], ""));
        writer.accept(
            reader.read(field -> fields.getOrDefault(field, "")),
            new Origin(1, "workload", row + 1));
      }
      writer.flush();
    }
    journal.change(control -> control.close(CLOSED, CLOSED));
    Map<String, Long> counts = new HashMap<>();
    IntStream.range(0, persons)
        .filter(person -> home[person] != null)
        .forEach(
            person ->
                counts.merge(
                    Peer.cell(home[person], sex(person), birthYear(person)), 1L, Long::sum));
    Files.write(Path.of(arguments[4]), Peer.lines(counts));
  }

  /** Half of the people live in the first tenth of the municipalities, much as in Sweden. */
  static String town(SplittableRandom random) {
    return TOWNS.get((int) (Math.pow(random.nextDouble(), 3.3) * TOWNS.size()));
  }

  /** Scattered, so that no store gets its keys in order. */
  static String id(int person) {
    return "p" + Integer.toUnsignedString(person * 0x9E3779B1);
  }

  static String sex(int person) {
    return person % 2 == 0 ? "F" : "M";
  }

  static int birthYear(int person) {
    return 1932 + person / 2 % 90;
  }
}
