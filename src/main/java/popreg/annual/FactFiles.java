package popreg.annual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.avro.FactCode;
import popreg.avro.FactsRecord;
import popreg.kafka.Cluster;
import popreg.kafka.Topic;
import popreg.kafka.TopicReader;
import popreg.register.Control;
import popreg.register.supplement.Fact;
import popreg.warehouse.AnnualFiles;
import popreg.warehouse.DuckDb;
import popreg.warehouse.TableAppender;

/** A local copy of the facts topic: one Parquet file for each stretch that has been read. */
final class FactFiles {
  private static final String COLUMNS =
      """
      person VARCHAR, year INTEGER, delivery BIGINT, position BIGINT, given INTEGER, education VARCHAR,
      income DOUBLE, capital_income DOUBLE, employed BOOLEAN, studying BOOLEAN, job_seeker BOOLEAN,
      credits DOUBLE, commuter BOOLEAN, tenure VARCHAR
      """;

  private final DuckDb database;
  private final Path directory;

  FactFiles(DuckDb database, AnnualFiles files) {
    this.database = database;
    directory = files.facts();
  }

  /** The table {@code new_facts}, empty. */
  static TableAppender newFacts(DuckDb database) {
    return database.table("new_facts", COLUMNS);
  }

  /** The fact's bit in {@code given}, as {@code facts.sql} reads it. */
  private static int bit(FactCode fact) {
    return switch (fact) {
      case education -> 1;
      case income -> 2;
      case capital_income -> 4;
      case employed -> 8;
      case studying -> 16;
      case job_seeker -> 32;
      case credits -> 64;
      case commuter -> 128;
      case tenure -> 256;
      case unrecognised -> 0;
    };
  }

  /** The facts that any row in the view {@code facts} has had a column for. */
  static Map<Integer, Set<Fact>> deliveredByYear(DuckDb database) {
    Map<Integer, Set<Fact>> delivered = new HashMap<>();
    database.query(
        "SELECT year, bit_or(given) FROM facts GROUP BY year",
        row -> {
          int given = row.getInt(2);
          delivered.put(
              row.getInt(1),
              Stream.of(Fact.values())
                  .filter(fact -> (given & bit(FactCode.valueOf(fact.code()))) != 0)
                  .collect(Collectors.toSet()));
        });
    return delivered;
  }

  static void add(FactsRecord facts, long offset, TableAppender to) {
    int given = 0;
    for (FactCode fact : facts.getGiven()) {
      given |= bit(fact);
    }
    to.add(
        facts.getPerson(),
        facts.getYear(),
        facts.getOrigin().getDelivery(),
        offset,
        given,
        facts.getEducation(),
        facts.getIncome(),
        facts.getCapitalIncome(),
        facts.getEmployed(),
        facts.getStudying(),
        facts.getJobSeeker(),
        facts.getCredits(),
        facts.getCommuter(),
        facts.getTenure());
  }

  /**
   * Reads what is new in the topic, and makes the view {@code facts} of the deliveries in effect.
   */
  void catchUp(Cluster cluster, Control control) throws IOException {
    long lastDelivery = control.supplements().inEffect();
    Path file = directory.resolve("bookmark");
    Bookmark read =
        Bookmark.load(file, 0, stretch -> Files.exists(stretch(stretch)))
            .orElse(new Bookmark(0, List.of()));
    int stretches = read.next();
    if (lastDelivery > 0) {
      try (TopicReader<FactsRecord> topic = new TopicReader<>(cluster, Topic.FACTS)) {
        if (stretches > 0) {
          topic.seek(read.offsets());
        }
        if (stage(topic) > 0) {
          database.write("FROM new_facts", stretch(stretches++));
          new Bookmark(stretches, topic.positions()).save(file);
        }
      }
    }
    newFacts(database).close();
    String stored =
        IntStream.range(0, stretches)
            .mapToObj(number -> " UNION ALL FROM " + DuckDb.parquet(stretch(number)))
            .collect(Collectors.joining());
    String withdrawn =
        control.withdrawnSupplements().stream()
            .map(number -> ", " + number)
            .collect(Collectors.joining());
    database.view(
        "facts",
        "FROM (FROM new_facts"
            + stored
            + ") WHERE delivery <= "
            + lastDelivery
            + " AND delivery NOT IN (-1"
            + withdrawn
            + ")");
  }

  private long stage(TopicReader<FactsRecord> topic) {
    try (TableAppender rows = newFacts(database)) {
      topic.readTo(
          TopicReader.End.WRITTEN,
          record -> add(topic.decode(record.value()), record.offset(), rows));
      return rows.count();
    }
  }

  private Path stretch(int number) {
    return directory.resolve(number + ".parquet");
  }
}
