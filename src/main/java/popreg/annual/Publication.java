package popreg.annual;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.avro.AnnualWorkRecord;
import popreg.avro.FindingRecord;
import popreg.avro.LifeTableRecord;
import popreg.avro.OvercoverageRecord;
import popreg.demography.counts.SealedYears;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.lifetable.LifeTable;
import popreg.demography.lifetable.MortalityCounts;
import popreg.demography.lifetable.RegisterTables;
import popreg.demography.overcoverage.Estimate;
import popreg.demography.overcoverage.ModelSettings;
import popreg.demography.overcoverage.StudiedYears;
import popreg.demography.overcoverage.Study;
import popreg.kafka.Cluster;
import popreg.kafka.Outputs;
import popreg.kafka.Topic;
import popreg.kafka.TopicReader;
import popreg.kafka.Transaction;
import popreg.kafka.mapping.FindingMapping;
import popreg.kafka.mapping.LifeTableMapping;
import popreg.kafka.mapping.OvercoverageMapping;
import popreg.register.Finding;
import popreg.register.Fingerprint;
import popreg.register.Rule;
import popreg.register.Sex;

/**
 * Publishes how the annual results differ from what their topics hold, so that doing it again adds
 * nothing. Opening one shuts out any other worker.
 */
final class Publication implements AutoCloseable {
  private static final String WITHDRAWN =
      "Withdrawn: later facts or regions have left no one in this group.";

  /** A table's latest version, and a hash of its content. */
  private record Published(int version, String content, LifeTable.Scope scope, Sex sex) {}

  private final Cluster cluster;
  private final Outputs outputs;
  private final Transaction transaction;

  Publication(Cluster cluster) {
    this.cluster = cluster;
    outputs = new Outputs(cluster, TopicReader.End.WRITTEN);
    transaction = new Transaction(cluster, "annual");
  }

  /** Gives a new version to each table that differs. */
  void lifeTables(SealedYears registers) {
    Map<String, Published> published = new TreeMap<>();
    outputs.forEachLifeTableVersion(
        (table, version) ->
            published.put(
                table.key(), new Published(version, content(table), table.scope(), table.sex())));
    // A transaction must be short, so each period has its own, begun once its counts are ready.
    BiConsumer<String, @Nullable LifeTableRecord> topic = transaction.byKey(Topic.LIFE_TABLES);
    RegisterTables.of(registers, Disclosure.EXACT)
        .forEachPeriod(
            period -> {
              period.forEach(
                  made -> publish(made.table(), published.remove(made.table().key()), topic));
              transaction.commit();
            });
    published
        .values()
        .forEach(
            gone ->
                publish(
                    new LifeTable(
                        gone.scope(),
                        gone.sex(),
                        null,
                        MortalityCounts.USUAL_A0,
                        List.of(),
                        false,
                        false,
                        WITHDRAWN),
                    gone,
                    topic));
    transaction.commit();
  }

  private static void publish(
      LifeTable table,
      @Nullable Published before,
      BiConsumer<String, @Nullable LifeTableRecord> topic) {
    if (before == null || !before.content().equals(content(table))) {
      topic.accept(
          table.key(), LifeTableMapping.toAvro(table, before == null ? 1 : before.version() + 1));
    }
  }

  private static String content(LifeTable table) {
    return Fingerprint.of(
        Arrays.asList(table.births(), table.a0(), table.note(), table.rows()).toString(), 16);
  }

  /**
   * Raises the findings that compare two persons, given by key, and withdraws those that no longer
   * hold.
   */
  void warnings(Map<String, Finding> holding) {
    List<String> endings =
        Stream.of(Rule.values())
            .filter(Rule::comparesPersons)
            .map(rule -> '\t' + rule.code())
            .toList();
    Set<String> raised = new TreeSet<>();
    try (TopicReader<FindingRecord> topic = new TopicReader<>(cluster, Topic.FINDINGS)) {
      topic.readTo(
          TopicReader.End.WRITTEN,
          stored -> {
            if (stored.value() == null) {
              raised.remove(stored.key());
            } else if (endings.stream().anyMatch(stored.key()::endsWith)) {
              raised.add(stored.key());
            }
          });
    }
    BiConsumer<String, @Nullable FindingRecord> topic = transaction.byKey(Topic.FINDINGS);
    holding.forEach(
        (key, finding) -> {
          if (!raised.remove(key)) {
            topic.accept(key, FindingMapping.toAvro(finding));
          }
        });
    raised.forEach(key -> topic.accept(key, null));
    transaction.commit();
  }

  /**
   * Gives a new version to each year that differs or is no longer studied, and records in the same
   * transaction that the work is done.
   */
  void overcoverage(StudiedYears registers, ModelSettings settings, String inputs) {
    Study study = registers.study();
    List<Estimate> estimates =
        study.years().stream()
            .flatMap(year -> Estimate.of(registers, year, Disclosure.EXACT).stream())
            .toList();
    Map<Integer, OvercoverageRecord> published = new HashMap<>();
    outputs.forEachOvercoverageVersion(record -> published.put(record.getYear(), record));
    BiConsumer<String, @Nullable OvercoverageRecord> topic = transaction.byKey(Topic.OVERCOVERAGE);
    Map<Integer, Estimate> byYear = new TreeMap<>();
    published.forEach(
        (year, last) -> byYear.put(year, OvercoverageMapping.fromAvro(last).withdrawn()));
    estimates.forEach(estimate -> byYear.put(estimate.year(), estimate));
    for (Estimate estimate : byYear.values()) {
      OvercoverageRecord before = published.get(estimate.year());
      int version = before == null ? 0 : before.getVersion();
      if (!OvercoverageMapping.toAvro(estimate, settings, version).equals(before)) {
        topic.accept(
            Integer.toString(estimate.year()),
            OvercoverageMapping.toAvro(estimate, settings, version + 1));
      }
    }
    transaction.write(
        Topic.ANNUAL_WORK,
        Topic.REGISTER_KEY,
        new AnnualWorkRecord(inputs, study.missing().facts(), study.missing().priceBaseAmount()));
    transaction.commit();
  }

  @Override
  public void close() {
    transaction.close();
  }
}
