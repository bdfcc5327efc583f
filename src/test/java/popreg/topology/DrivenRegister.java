package popreg.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import popreg.avro.JournalRecord;
import popreg.avro.ReleaseRecord;
import popreg.avro.SnapshotRecord;
import popreg.kafka.Cluster;
import popreg.kafka.Topic;
import popreg.kafka.embedded.EmbeddedRegistry;
import popreg.kafka.mapping.ControlMapping;
import popreg.kafka.mapping.FiguresMapping;
import popreg.kafka.mapping.FindingMapping;
import popreg.kafka.mapping.NotificationMapping;
import popreg.register.Control;
import popreg.register.Draft;
import popreg.register.Finding;
import popreg.register.History;
import popreg.register.KnownNotification;
import popreg.register.Notification;
import popreg.register.Origin;
import popreg.register.Rejection;
import popreg.register.ReleaseCalendar;
import popreg.register.Settings;
import popreg.register.figures.Figures;
import popreg.register.figures.MunicipalRelease;
import popreg.register.figures.RunningCounts;
import popreg.register.review.ClosingSpan;
import popreg.topology.stored.HistoryBytes;

/** The real topology on the test driver, which has one partition and commits after each record. */
public final class DrivenRegister implements AutoCloseable {
  static final byte[] SECRET = {1, 2, 3};

  private final EmbeddedRegistry registry;
  private final Cluster cluster;
  private final TopologyTestDriver driver;
  private final TestInputTopic<String, JournalRecord> journal;
  private final Map<Topic<?>, List<KeyValue<String, ?>>> published = new HashMap<>();
  private Control control;
  private long line;
  private long delivery = 1;

  public DrivenRegister(Path directory, String start, int waitMonths) throws IOException {
    registry = new EmbeddedRegistry(directory.resolve("schemas.json"));
    cluster = new Cluster("popreg", "127.0.0.1:1", registry.url(), Map.of());
    control =
        Control.of(
            new Settings("test", new ReleaseCalendar(YearMonth.parse(start), waitMonths), "SE", 1));
    Properties config = new Properties();
    config.put(StreamsConfig.STATE_DIR_CONFIG, directory.resolve("state").toString());
    driver =
        new TopologyTestDriver(RegisterTopology.build(cluster, control.settings(), SECRET), config);
    journal = input(Topic.JOURNAL);
    append("", ControlMapping.entry(control.settings()));
  }

  <V> TestInputTopic<String, V> input(Topic<V> topic) {
    return driver.createInputTopic(
        cluster.nameOf(topic), new StringSerializer(), cluster.serde(topic).serializer());
  }

  private void append(String key, JournalRecord entry) {
    published
        .computeIfAbsent(Topic.JOURNAL, unused -> new ArrayList<>())
        .add(KeyValue.pair(key, entry));
    journal.pipeInput(key, entry);
  }

  /** Everything that the topic has been given so far. */
  public <V> List<KeyValue<String, V>> records(Topic<V> topic) {
    List<KeyValue<String, ?>> all = published.computeIfAbsent(topic, unused -> new ArrayList<>());
    all.addAll(
        driver
            .createOutputTopic(
                cluster.nameOf(topic),
                new StringDeserializer(),
                cluster.serde(topic).deserializer())
            .readKeyValuesToList());
    return all.stream()
        .map(record -> KeyValue.pair(record.key, topic.type().cast(record.value)))
        .toList();
  }

  private <V> Collection<V> latest(Topic<V> topic) {
    Map<String, V> latest = new TreeMap<>();
    records(topic).forEach(record -> latest.compute(record.key, (key, old) -> record.value));
    return latest.values();
  }

  public void receive(Draft... drafts) {
    Stream.of(drafts).map(Draft::read).forEach(this::receive);
  }

  public void receive(Notification notification) {
    append(
        notification.person(),
        NotificationMapping.entry(notification, new Origin(delivery, "test.csv", ++line)));
  }

  /** The rows from now on are this delivery's. Number 0 is a producer. */
  public DrivenRegister delivery(long number) {
    delivery = number;
    return this;
  }

  /** Sends the withdrawal, and leaves its scan undone. */
  void beginWithdrawal(long number) {
    control = control.withdraw(number, Set.of());
    append("", ControlMapping.latestEntry(control));
  }

  public void withdraw(long number) {
    beginWithdrawal(number);
    finishWork();
  }

  /** The releases that a closing through the day would issue. */
  NavigableMap<YearMonth, List<MunicipalRelease>> preview(LocalDate day) {
    ReleaseCalendar calendar = control.settings().calendar();
    List<YearMonth> due = new ClosingSpan(control.marker().closedThrough(), day).releases(calendar);
    ComingReleases coming = new ComingReleases(calendar, due);
    try (KeyValueIterator<String, byte[]> all =
        driver.<String, byte[]>getKeyValueStore(FiguresProcessor.FIGURES.name()).all()) {
      all.forEachRemaining(stored -> coming.add(stored.key, stored.value));
    }
    NavigableMap<YearMonth, List<MunicipalRelease>> releases = new TreeMap<>();
    due.forEach(release -> releases.put(release, new ArrayList<>()));
    coming.issue(
        part -> {
          if (!part.isEmpty()) {
            releases
                .get(part.release())
                .add(FiguresMapping.fromAvro(FiguresMapping.part(part, calendar)));
          }
        });
    return releases;
  }

  /** Stores the person's history as an earlier release did, without its holders. */
  void forgetHolders(String person) {
    History history = history(person);
    List<KnownNotification> entries =
        history.entries().stream()
            .map(
                entry ->
                    new KnownNotification(
                        entry.notification(), entry.known(), KnownNotification.UNRECORDED))
            .toList();
    driver
        .<String, byte[]>getKeyValueStore(PersonsProcessor.HISTORIES.name())
        .put(person, HistoryBytes.encode(new History(history.recordKey(), entries)));
  }

  /** Leaves the running sums as an earlier release stored them, by year only. */
  void forgetMonths() {
    KeyValueStore<String, byte[]> figures =
        driver.getKeyValueStore(FiguresProcessor.FIGURES.name());
    runningCounts()
        .forEach(counts -> figures.delete(MunicipalStore.MONTHS + counts.municipality()));
  }

  void restate(Draft draft, long holder) {
    append(draft.read().person(), NotificationMapping.entry(draft.read(), Origin.restated(holder)));
  }

  /** Sends the closing, and leaves its work undone. */
  void beginClosing(String day) {
    control = control.close(LocalDate.parse(day), Draft.TODAY);
    append("", ControlMapping.entry(control.marker()));
  }

  void runOneSlice() {
    driver.advanceWallClockTime(Duration.ofSeconds(1));
  }

  public void closeThrough(String day) {
    beginClosing(day);
    finishWork();
  }

  void finishWork() {
    for (int slices = 0;
        latest(Topic.PROGRESS).stream()
            .noneMatch(p -> p.getMarker() == control.marker().sequence());
        slices++) {
      assertThat(slices).as("slices run for the marker").isLessThan(1000);
      runOneSlice();
    }
  }

  /** The sealed releases. */
  NavigableMap<YearMonth, List<MunicipalRelease>> releases() {
    NavigableMap<YearMonth, List<MunicipalRelease>> sealedParts = new TreeMap<>();
    Map<String, List<MunicipalRelease>> parts = new HashMap<>();
    for (KeyValue<String, ReleaseRecord> record : records(Topic.RELEASES)) {
      List<MunicipalRelease> soFar =
          parts.computeIfAbsent(record.value.getRelease(), unused -> new ArrayList<>());
      if (record.value.getManifest() == null) {
        soFar.add(FiguresMapping.fromAvro(record.value));
      } else {
        assertThat(record.value.getManifest().getMunicipalities()).isEqualTo(soFar.size());
        assertThat(sealedParts.put(YearMonth.parse(record.key), List.copyOf(soFar)))
            .as("an earlier manifest")
            .isNull();
      }
    }
    return sealedParts;
  }

  /** A month of a release, for the municipalities given or else the country. */
  Figures figures(String release, String month, String... municipalities) {
    return releases().get(YearMonth.parse(release)).stream()
        .filter(
            part ->
                municipalities.length == 0 || List.of(municipalities).contains(part.municipality()))
        .flatMap(part -> part.months().stream())
        .filter(row -> row.month().equals(YearMonth.parse(month)))
        .map(MunicipalRelease.MonthRow::figures)
        .reduce(Figures.ZERO, Figures::plus);
  }

  public List<RunningCounts> runningCounts() {
    return latest(Topic.COUNTS).stream().map(FiguresMapping::fromAvro).toList();
  }

  /** The person's history in the topology's store. */
  public History history(String person) {
    return HistoryBytes.decode(
        person,
        driver.<String, byte[]>getKeyValueStore(PersonsProcessor.HISTORIES.name()).get(person));
  }

  List<SnapshotRecord> snapshot(int year) {
    return records(Topic.SNAPSHOTS).stream()
        .map(record -> record.value)
        .filter(record -> record.getYear() == year)
        .toList();
  }

  List<Finding> findings() {
    return latest(Topic.FINDINGS).stream().map(FindingMapping::fromAvro).toList();
  }

  List<Rejection> rejections() {
    return latest(Topic.REJECTED).stream().map(FindingMapping::fromAvro).toList();
  }

  public Control control() {
    return control;
  }

  @Override
  public void close() {
    driver.close();
    registry.close();
  }
}
