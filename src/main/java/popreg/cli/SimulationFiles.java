package popreg.cli;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.publish.CsvOut;
import popreg.publish.Words;
import popreg.register.Field;
import popreg.register.Notification;
import popreg.register.RefusedException;
import popreg.register.Sex;
import popreg.register.supplement.Education;
import popreg.register.supplement.YearlyFacts;
import popreg.simulation.Simulation;
import popreg.simulation.Truth;

/**
 * A simulation as files: notifications by month, facts by year, and the truth in a directory beside
 * them.
 */
final class SimulationFiles implements Simulation.Deliveries {
  /** Fixed, so that a seed gives the same files in any year. */
  static final int USUAL_LAST_YEAR = 2024;

  static final String TRUTH = "truth";

  private static final List<Field> FIELDS = List.of(Field.values());

  private final Path directory;
  private final Progress progress;
  private final List<Path> notifications = new ArrayList<>();
  private final List<Path> facts = new ArrayList<>();

  private SimulationFiles(Path directory, Progress progress) {
    this.directory = directory;
    this.progress = progress;
  }

  static SimulationFiles write(int persons, int years, int lastYear, long seed, Path directory)
      throws IOException {
    removeEarlier(directory);
    Path truthDirectory = Files.createDirectories(directory.resolve(TRUTH));
    try (Progress progress = new Progress("Simulating", years * 12L + 2)) {
      SimulationFiles files = new SimulationFiles(directory, progress);
      Truth truth = Simulation.run(persons, years, lastYear, seed, files);
      writeTruth(truth, truthDirectory);
      writeHidden(truth, truthDirectory);
      return files;
    }
  }

  /** A file for each month, in order. */
  List<Path> notifications() {
    return notifications;
  }

  /** A file for each year, in order. */
  List<Path> facts() {
    return facts;
  }

  List<Path> all() {
    return Stream.concat(notifications.stream(), facts.stream()).toList();
  }

  @Override
  public void accept(YearMonth month, Stream<Notification> notified) throws IOException {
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
                            row.person(),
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

  private static void writeHidden(Truth truth, Path directory) throws IOException {
    CsvOut.write(
        directory.resolve("overcoverage-persons.csv"),
        List.of("year", "person", "state", "since"),
        out ->
            truth
                .hidden()
                .forEach(
                    row ->
                        out.row(
                            List.of(
                                row.year(),
                                row.person(),
                                row.abroad() ? "abroad" : "quiet",
                                row.since()))));
    Map<Integer, List<Truth.Hidden>> byYear =
        truth.hidden().stream()
            .collect(Collectors.groupingBy(Truth.Hidden::year, TreeMap::new, Collectors.toList()));
    CsvOut.write(
        directory.resolve("overcoverage.csv"),
        List.of("year", "abroad", "abroad_all_year", "quiet"),
        out ->
            byYear.forEach(
                (year, rows) ->
                    out.row(
                        List.of(
                            year,
                            rows.stream().filter(Truth.Hidden::abroad).count(),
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
            directory, "{notifications-????-??,facts-[0-9][0-9][0-9][0-9]}.csv")) {
      for (Path file : earlier) {
        if (!Files.isDirectory(directory.resolve(TRUTH))) {
          throw new RefusedException(
              file + " is in the way, and is not from a simulation. Choose another --out.");
        }
        Files.delete(file);
      }
    }
  }

  private static void writeTruth(Truth truth, Path directory) throws IOException {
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
                                Words.years(Truth.lifeExpectancyAt30(sex, level)))));
          }
        });
    List<String> header = new ArrayList<>(List.of("year", "municipality", "sex"));
    Truth.FLOWS.forEach(flow -> header.add(flow.code()));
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
                                Truth.FLOWS.stream().map(flow -> flows.getOrDefault(flow, 0L))))));
  }

  private static List<Object> row(Truth.Group group, Stream<?> values) {
    return Stream.<Object>concat(Stream.of(group.year(), group.municipality(), group.sex()), values)
        .toList();
  }
}
