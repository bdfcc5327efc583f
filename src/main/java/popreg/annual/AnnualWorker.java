package popreg.annual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.avro.DepartureRecord;
import popreg.demography.overcoverage.ModelSettings;
import popreg.demography.overcoverage.Study;
import popreg.demography.region.Regions;
import popreg.files.Directories;
import popreg.kafka.Cluster;
import popreg.kafka.Journal;
import popreg.kafka.Outputs;
import popreg.kafka.SmallSupplements;
import popreg.kafka.Topic;
import popreg.kafka.TopicReader;
import popreg.kafka.Transaction;
import popreg.register.Control;
import popreg.register.Finding;
import popreg.warehouse.AnnualFiles;
import popreg.warehouse.AnnualRegisters;
import popreg.warehouse.DuckDb;
import popreg.warehouse.Manifest;
import popreg.warehouse.StudyFiles;

/**
 * Brings the annual registers and what is published from them up to date with the sealed years and
 * the supplements. Each step can be repeated, so it may be killed at any point.
 */
public final class AnnualWorker {
  /**
   * Raise the number when a release adds or changes a result, so that older registers get it. The
   * text is stored.
   */
  private static final String VERSION = "edition 2";

  private final Cluster cluster;
  private final Control control;
  private final AnnualFiles files;
  private final List<Integer> years;

  /** The control's marker must have been counted. */
  public AnnualWorker(Cluster cluster, Control control, AnnualFiles files) {
    this.cluster = cluster;
    this.control = control;
    this.files = files;
    years = control.finalYears();
  }

  /** Whether there is anything to do. It asks only the local files. */
  public boolean isDue() throws IOException {
    return !years.isEmpty() && !(hasFiles() && published().equals(inputs(control)));
  }

  /**
   * Does the work, and reports each year whose registers are ready and anything that the user
   * should know. It publishes only if this process leads, and otherwise waits a limited time for
   * the one that does.
   */
  public void run(IntConsumer yearDone, Consumer<String> remark, BooleanSupplier leads)
      throws IOException {
    Instant began = Instant.now();
    SnapshotFollower.catchUp(cluster, control, files);
    SmallSupplements supplements = new SmallSupplements(cluster, control);
    Regions regions = supplements.regions();
    ModelSettings settings = new ModelSettings(supplements.settings());
    Directories.delete(files.scratch());
    Map<String, Finding> warnings = new TreeMap<>();
    String sources;
    boolean unchanged;
    try (DuckDb database = new DuckDb(files.scratch())) {
      new FactFiles(database, files).catchUp(cluster, control);
      // A delivery's facts are only added to, or withdrawn all together.
      sources =
          String.join(
              "\n",
              VERSION,
              years.toString(),
              database.text(
                  "SELECT coalesce(list((delivery, n) ORDER BY delivery)::TEXT, '') FROM (SELECT delivery, count(*) AS n FROM facts GROUP BY delivery)"),
              regions.countyFingerprint(),
              settings.fingerprint());
      unchanged = wereMadeFrom(sources);
      if (!unchanged) {
        Files.deleteIfExists(files.sourcesStamp());
        stageDepartures(database);
        YearRegisters registers =
            new YearRegisters(database, files, years, control.settings().country());
        List<String> stamps = registers.refresh(yearDone);
        remarkOn(registers, remark);
        registers.forEachWarning(finding -> warnings.put(finding.key(), finding));
        new OvercoverageWork(database, files, settings)
            .refresh(years, stamps, control.settings().country());
        remarkOn(new StudyFiles(database, files).study(), remark);
      }
    }
    if (PublicationWait.endsInLeading(
        this::isPublished,
        () -> {
          checkCurrent();
          return leads.getAsBoolean();
        },
        PublicationWait.longestAfter(Duration.between(began, Instant.now())))) {
      publish(regions, settings, unchanged ? null : warnings);
    }
    Directories.replace(files.published(), inputs(control));
    Directories.replace(files.sourcesStamp(), sources + "\n" + inputs(control));
  }

  /**
   * Whether the files, and the results that were last published, come from these very sources. That
   * is so after a delivery of asylum counts or names, which then needs no look at any year.
   */
  private boolean wereMadeFrom(String sources) throws IOException {
    String before = published();
    return hasFiles()
        && Files.exists(files.sourcesStamp())
        && Files.readString(files.sourcesStamp()).equals(sources + "\n" + before)
        && new Outputs(cluster, TopicReader.End.WRITTEN)
            .annualWork()
            .filter(work -> work.getInputs().equals(before))
            .isPresent();
  }

  private boolean hasFiles() {
    return years.stream().allMatch(files::hasRegisters) && files.hasStudy();
  }

  public Control control() {
    return control;
  }

  /** Whether the register has a final year, and so any annual work at all. */
  public boolean hasYears() {
    return !years.isEmpty();
  }

  /**
   * Puts the finished files in a directory of the warehouse, and returns their entry for its
   * manifest.
   */
  public Manifest.Annual copyTo(Path directory, DuckDb database) throws IOException {
    SmallSupplements supplements = new SmallSupplements(cluster, control);
    new AnnualRegisters(() -> database, files, years, supplements.regions())
        .summarise(AnnualRegisters.SUMMARISED_BYTES);
    files.linkInto(directory);
    Directories.replace(files.lastLinked(), String.valueOf(directory.getFileName()));
    Instant updated =
        Stream.of(Topic.SNAPSHOTS, Topic.FACTS, Topic.MODEL_SETTINGS)
            .map(supplements::lastWritten)
            .max(Comparator.naturalOrder())
            .orElseThrow();
    return new Manifest.Annual(
        String.valueOf(directory.getFileName()),
        years,
        inputs(control),
        control.marker().sequence(),
        updated);
  }

  private void remarkOn(YearRegisters registers, Consumer<String> remark) {
    for (int year :
        control.settings().area().isWhole()
            ? registers.yearsWithStrangeFacts()
            : List.<Integer>of()) {
      remark.accept(
          "Most facts for "
              + year
              + " are about no one who was resident at its end. Check the year, and how the identity numbers are spelled.");
    }
  }

  private boolean isPublished() {
    return missing(new Outputs(cluster, TopicReader.End.WRITTEN), control).isPresent();
  }

  /** Results from older inputs must not replace those that another command publishes. */
  private void checkCurrent() {
    if (new Journal(cluster)
        .control()
        .filter(
            now ->
                now.marker().sequence() > control.marker().sequence()
                    && !inputs(now).equals(inputs(control)))
        .isPresent()) {
      throw new Transaction.OvertakenException(null);
    }
  }

  private static void remarkOn(Study study, Consumer<String> remark) {
    study.missing().amountMessage().ifPresent(remark);
    study.years().stream()
        .filter(year -> year.year() == year.lastStudyYear() && !year.warning().isEmpty())
        .forEach(year -> remark.accept("Overcoverage in " + year.year() + ". " + year.warning()));
  }

  /** The warnings are null if they and the life tables are as last published. */
  private void publish(
      Regions regions, ModelSettings settings, @Nullable Map<String, Finding> warnings)
      throws IOException {
    try (Publication publication = new Publication(cluster);
        DuckDb database = new DuckDb(files.scratch())) {
      AnnualRegisters registers = new AnnualRegisters(() -> database, files, years, regions);
      registers.summarise(AnnualRegisters.SUMMARISED_BYTES);
      checkCurrent();
      if (warnings != null) {
        publication.lifeTables(registers);
        publication.warnings(warnings);
      }
      publication.overcoverage(registers, settings, inputs(control));
    }
  }

  /**
   * What the published overcoverage lacks; empty if the work for these inputs has not been
   * finished.
   */
  public static Optional<Study.Missing> missing(Outputs outputs, Control control) {
    return outputs
        .annualWork()
        .filter(work -> work.getInputs().equals(inputs(control)))
        .map(work -> new Study.Missing(work.getWithoutFacts(), work.getWithoutAmount()));
  }

  /** Names what the results are made from. The text is stored, and is only ever compared. */
  public static String inputs(Control control) {
    List<Long> withdrawn = control.withdrawnSupplements();
    return VERSION
        + ", "
        + control.finalYears().size()
        + " years, supplements through delivery "
        + control.supplements().inEffect()
        + (withdrawn.isEmpty() ? "" : " without " + withdrawn);
  }

  /** The inputs of the last results that were published from these files, or nothing. */
  private String published() throws IOException {
    return Files.exists(files.published())
        ? Files.readString(files.published()).lines().findFirst().orElse("")
        : "";
  }

  private void stageDepartures(DuckDb database) {
    StagedTable departures = YearRegisters.departures(database);
    try (TopicReader<DepartureRecord> topic = new TopicReader<>(cluster, Topic.DEPARTURES)) {
      topic.readTo(TopicReader.End.WRITTEN, record -> departures.add(topic.decode(record.value())));
    }
    departures.finish();
  }
}
