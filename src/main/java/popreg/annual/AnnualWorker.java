package popreg.annual;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import popreg.avro.DepartureRecord;
import popreg.demography.overcoverage.ModelSettings;
import popreg.demography.overcoverage.Study;
import popreg.demography.region.Regions;
import popreg.kafka.Cluster;
import popreg.kafka.Directories;
import popreg.kafka.Journal;
import popreg.kafka.Outputs;
import popreg.kafka.SmallSupplements;
import popreg.kafka.Topic;
import popreg.kafka.TopicReader;
import popreg.kafka.Transaction;
import popreg.register.Control;
import popreg.register.Finding;
import popreg.register.RefusedException;

/**
 * Brings the annual registers and what is published from them up to date with the sealed years and
 * the supplements. Each step can be repeated, so it may be killed at any point.
 */
public final class AnnualWorker {
  private final Cluster cluster;
  private final Control control;
  private final AnnualFiles files;
  private final List<Integer> years;

  /** The snapshots of the control's final years must already be files. */
  public AnnualWorker(Cluster cluster, Control control, AnnualFiles files) {
    this.cluster = cluster;
    this.control = control;
    this.files = files;
    years = control.finalYears();
  }

  /** Whether there is anything to do. It asks only the local files. */
  public boolean isDue() throws IOException {
    return !years.isEmpty()
        && !(years.stream().allMatch(files::hasRegisters)
            && files.hasStudy()
            && published().stream().limit(1).anyMatch(inputs(control)::equals));
  }

  /**
   * Does the work, and reports each year whose registers are ready and anything that the user
   * should know. It publishes only if this process leads, and otherwise waits a limited time for
   * the one that does.
   */
  public void run(IntConsumer yearDone, Consumer<String> remark, BooleanSupplier leads)
      throws IOException {
    Instant began = Instant.now();
    SmallSupplements supplements = new SmallSupplements(cluster, control);
    Regions regions = supplements.regions();
    ModelSettings settings = supplements.modelSettings();
    Directories.delete(files.scratch());
    List<String> state = new ArrayList<>(List.of(inputs(control)));
    Map<String, Finding> warnings = new TreeMap<>();
    try (Duck duck = new Duck(files.scratch())) {
      new FactFiles(duck, files).catchUp(cluster, control.supplements().inEffect());
      stageDepartures(duck);
      YearRegisters registers = new YearRegisters(duck, files, years, control.settings().country());
      List<String> stamps = registers.refresh(yearDone);
      stamps.forEach(stamp -> state.add(stamp + ";" + regions.countyFingerprint()));
      registers.yearsWithStrangeFacts().stream()
          .filter(unused -> control.settings().area().isWhole())
          .forEach(
              year ->
                  remark.accept(
                      "Most facts for "
                          + year
                          + " are about no one who was resident at its end. Check the year, and how the identity numbers are spelled."));
      registers.forEachWarning(finding -> warnings.put(finding.key(), finding));
      new OvercoverageWork(duck, files, settings)
          .refresh(years, stamps, control.settings().country());
      remarkOn(new StudyFiles(duck, files).study(), remark);
    }
    if (PublicationWait.endsInLeading(
        this::isPublished,
        () -> {
          checkCurrent();
          return leads.getAsBoolean();
        },
        PublicationWait.longestAfter(Duration.between(began, Instant.now())))) {
      publish(state, regions, settings, warnings);
    }
    Directories.replace(files.published(), String.join("\n", state));
  }

  private boolean isPublished() {
    return missing(new Outputs(cluster, TopicReader.End.WRITTEN, files.scratch()), control)
        .isPresent();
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
      throw new RefusedException(Transaction.OVERTAKEN);
    }
  }

  private static void remarkOn(Study study, Consumer<String> remark) {
    study.missing().amountMessage().ifPresent(remark);
    study.years().stream()
        .filter(year -> year.year() == year.lastStudyYear() && !year.warning().isEmpty())
        .forEach(year -> remark.accept("Overcoverage in " + year.year() + ". " + year.warning()));
  }

  private void publish(
      List<String> state, Regions regions, ModelSettings settings, Map<String, Finding> warnings)
      throws IOException {
    int unchanged = 0;
    List<String> before = published();
    while (unchanged + 1 < Math.min(before.size(), state.size())
        && before.get(unchanged + 1).equals(state.get(unchanged + 1))) {
      unchanged++;
    }
    // If this run is cut off, the next must not trust the years that it may have published anew.
    Directories.replace(
        files.published(), "\n" + String.join("\n", state.subList(1, unchanged + 1)));
    try (Publication publication = new Publication(cluster, files.scratch());
        ParquetYears registers = new ParquetYears(files, years, regions)) {
      checkCurrent();
      publication.lifeTables(registers, years.get(0) + unchanged);
      publication.warnings(warnings);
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

  /**
   * The edition goes up when a release adds or changes a result, so that older registers get it.
   */
  public static String inputs(Control control) {
    return "edition 2, "
        + control.finalYears().size()
        + " years, supplements through delivery "
        + control.supplements().inEffect();
  }

  /** The inputs, and then a line for each year. */
  private List<String> published() throws IOException {
    return Files.exists(files.published()) ? Files.readAllLines(files.published()) : List.of();
  }

  private void stageDepartures(Duck duck) {
    StagedTable departures = YearRegisters.departures(duck);
    try (TopicReader<DepartureRecord> topic = new TopicReader<>(cluster, Topic.DEPARTURES)) {
      topic.readTo(TopicReader.End.WRITTEN, record -> departures.add(topic.decode(record.value())));
    }
    departures.finish();
  }
}
