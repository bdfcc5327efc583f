package popreg.app;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.formats.CsvOut;
import popreg.formats.GeoJson;
import popreg.register.Coded;
import popreg.register.Field;
import popreg.register.Notification;
import popreg.register.RefusedException;
import popreg.register.Sex;
import popreg.register.supplement.Education;
import popreg.register.supplement.YearlyFacts;
import popreg.simulation.GroundTruth;
import popreg.simulation.NavetWriter;
import popreg.simulation.SimulatedMap;
import popreg.simulation.Simulation;
import popreg.tables.Words;

/**
 * A simulation as files: notifications by month, facts by year, a map, and the truth in a directory
 * beside them.
 */
public final class SimulationFiles implements Simulation.Deliveries {
  /** Fixed, so that a seed gives the same files in any year. */
  public static final int USUAL_LAST_YEAR = 2024;

  public static final String TRUTH = "truth";

  private static final String MAP = "boundaries.geojson";
  private static final List<Field> FIELDS = List.of(Field.values());

  /** What the notifications are written as. */
  public enum Format implements Coded {
    CSV,
    NAVET
  }

  private final Path directory;
  private final Format format;
  private UnaryOperator<String> ids = UnaryOperator.identity();
  private final NavetWriter navet = new NavetWriter(id -> ids.apply(id));
  private final Progress progress;
  private final List<Path> notifications = new ArrayList<>();
  private final List<Path> facts = new ArrayList<>();

  private SimulationFiles(Path directory, Format format, Progress progress) {
    this.format = format;
    this.directory = directory;
    this.progress = progress;
  }

  public static SimulationFiles write(
      int persons,
      int years,
      int lastYear,
      long seed,
      Format format,
      Path directory,
      Environment environment)
      throws IOException {
    removeEarlier(directory);
    Path truthDirectory = Files.createDirectories(directory.resolve(TRUTH));
    try (Progress progress = environment.progress("Simulating", years * 12L + 2)) {
      SimulationFiles files = new SimulationFiles(directory, format, progress);
      GroundTruth truth = Simulation.run(persons, years, lastYear, seed, files);
      Files.writeString(files.map(), GeoJson.of(SimulatedMap.boundaries()) + "\n");
      writeTruth(truth, truthDirectory);
      files.writeHidden(truth, truthDirectory);
      return files;
    }
  }

  /** The demos' population, in the directory {@code input} under this one. */
  public static SimulationFiles forDemo(
      int persons, int years, Path directory, Environment environment) throws IOException {
    environment.note(
        "Simulating " + Words.count(persons) + " invented people for " + years + " years.");
    return write(
        persons, years, USUAL_LAST_YEAR, 1, Format.CSV, directory.resolve("input"), environment);
  }

  /** A file for each month, in order. */
  public List<Path> notifications() {
    return notifications;
  }

  /** A file for each year, in order. */
  public List<Path> facts() {
    return facts;
  }

  /** The outlines of its places. */
  public Path map() {
    return directory.resolve(MAP);
  }

  public List<Path> all() {
    return Stream.concat(notifications.stream(), facts.stream()).toList();
  }

  @Override
  public void number(UnaryOperator<String> numbers) {
    ids = format == Format.NAVET ? numbers : ids;
  }

  /** The header counts the records, so a month's are held until it is whole. */
  private void writeNavet(YearMonth month, Stream<Notification> notified) throws IOException {
    List<String> records = new ArrayList<>();
    notified.forEachOrdered(news -> records.addAll(navet.records(news)));
    String name = "notifications-" + month + ".xml";
    records.add(
        0,
        NavetWriter.opening(
            name,
            month.atEndOfMonth(),
            notifications.isEmpty(),
            notifications.size() + 1,
            records.size()));
    records.add(NavetWriter.closing());
    notifications.add(Files.write(directory.resolve(name), records, StandardCharsets.ISO_8859_1));
    progress.advance(1);
  }

  @Override
  public void accept(YearMonth month, Stream<Notification> notified) throws IOException {
    if (format == Format.NAVET) {
      writeNavet(month, notified);
      return;
    }
    Path file = directory.resolve("notifications-" + month + ".csv");
    CsvOut.write(
        file,
        FIELDS.stream().map(Field::code).toList(),
        out ->
            notified.forEachOrdered(
                n -> out.row(FIELDS.stream().map(field -> field.textIn(n)).toList())));
    notifications.add(file);
    progress.advance(1);
  }

  @Override
  public void acceptFacts(int year, Stream<YearlyFacts> rows) throws IOException {
    Path file = directory.resolve("facts-" + year + ".csv");
    CsvOut.write(
        file,
        List.of(
            "person,year,education,income,capital_income,employed,studying,job_seeker,credits,commuter"
                .split(",")),
        out ->
            rows.forEachOrdered(
                row ->
                    out.row(
                        Arrays.asList(
                            ids.apply(row.person()),
                            year,
                            row.education() == null ? null : row.education().code(),
                            row.income(),
                            row.capitalIncome(),
                            flag(row.employed()),
                            flag(row.studying()),
                            flag(row.jobSeeker()),
                            row.credits(),
                            flag(row.commuter())))));
    facts.add(file);
  }

  private static String flag(@Nullable Boolean value) {
    return value == null ? "" : value ? "yes" : "no";
  }

  private void writeHidden(GroundTruth truth, Path directory) throws IOException {
    CsvOut.write(
        directory.resolve("overcoverage-persons.csv"),
        List.of("year", "person", "state", "since"),
        out ->
            truth
                .inactiveResidents()
                .forEach(
                    row ->
                        out.row(
                            List.of(
                                row.year(),
                                ids.apply(row.person()),
                                row.abroad() ? "abroad" : "quiet",
                                row.since()))));
    Map<Integer, List<GroundTruth.InactiveResident>> byYear =
        truth.inactiveResidents().stream()
            .collect(
                Collectors.groupingBy(
                    GroundTruth.InactiveResident::year, TreeMap::new, Collectors.toList()));
    CsvOut.write(
        directory.resolve("overcoverage.csv"),
        List.of("year", "abroad", "abroad_all_year", "quiet"),
        out ->
            byYear.forEach(
                (year, rows) ->
                    out.row(
                        List.of(
                            year,
                            rows.stream().filter(GroundTruth.InactiveResident::abroad).count(),
                            rows.stream()
                                .filter(row -> row.abroad() && row.since().getYear() < year)
                                .count(),
                            rows.stream().filter(row -> !row.abroad()).count()))));
  }

  /** An earlier simulation's months would mix with the new. Real deliveries must not be touched. */
  private static void removeEarlier(Path directory) throws IOException {
    if (!Files.isDirectory(directory)) {
      return;
    }
    try (DirectoryStream<Path> earlier =
        Files.newDirectoryStream(
            directory,
            "{notifications-????-??,facts-[0-9][0-9][0-9][0-9],boundaries}.{csv,xml,geojson}")) {
      for (Path file : earlier) {
        if (!Files.isDirectory(directory.resolve(TRUTH))) {
          throw new RefusedException(
              file + " is in the way, and is not from a simulation. Choose another --out.");
        }
        Files.delete(file);
      }
    }
  }

  private static void writeTruth(GroundTruth truth, Path directory) throws IOException {
    CsvOut.write(
        directory.resolve("population.csv"),
        List.of("year", "municipality", "sex", "age", "population"),
        out ->
            truth
                .population()
                .forEach(
                    (group, ages) ->
                        ages.forEach((age, count) -> out.row(row(group, Stream.of(age, count))))));
    CsvOut.write(
        directory.resolve("life-expectancy.csv"),
        List.of("education", "sex", "years_left_at_30"),
        out -> {
          for (Education level : Education.values()) {
            Stream.of(Sex.values())
                .forEach(
                    sex ->
                        out.row(
                            List.of(
                                level.code(),
                                sex,
                                Words.years(GroundTruth.lifeExpectancyAt30(sex, level)))));
          }
        });
    List<String> header = new ArrayList<>(List.of("year", "municipality", "sex"));
    GroundTruth.FLOWS.forEach(flow -> header.add(flow.code()));
    CsvOut.write(
        directory.resolve("flows.csv"),
        header,
        out ->
            truth
                .flows()
                .forEach(
                    (group, flows) ->
                        out.row(
                            row(
                                group,
                                GroundTruth.FLOWS.stream()
                                    .map(flow -> flows.getOrDefault(flow, 0L))))));
  }

  private static List<Object> row(GroundTruth.Group group, Stream<?> values) {
    return Stream.<Object>concat(Stream.of(group.year(), group.municipality(), group.sex()), values)
        .toList();
  }
}
