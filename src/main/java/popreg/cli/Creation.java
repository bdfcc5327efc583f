package popreg.cli;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import popreg.demography.region.Regions;
import popreg.kafka.Journal;
import popreg.register.Area;
import popreg.register.Notification;
import popreg.register.ReleaseCalendar;
import popreg.register.Settings;
import popreg.register.spelling.SwedishMunicipalities;

/** The options that apply when a register is created. */
final class Creation {
  private static final int MOST_PARTITIONS = 256;
  private static final int LONGEST_WAIT_MONTHS = 24;

  @Option(
      names = "--start",
      paramLabel = "YYYY-MM",
      description = "The month of a new register's first release (default: that of the base file).")
  private @Nullable YearMonth start;

  @Option(
      names = "--wait-months",
      paramLabel = "N",
      description = "How long a new register's releases wait for late notifications (default: 1).")
  private @Nullable Integer waitMonths;

  @Option(
      names = "--country",
      paramLabel = "CODE",
      description = "A new register's country, in two letters (default: SE).")
  private @Nullable String country;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "A new register's number of partitions (default: 4).")
  private @Nullable Integer partitions;

  @Option(
      names = "--area",
      paramLabel = "CODE",
      split = ",",
      description = "The municipalities or counties that a new register publishes (default: all).")
  private @Nullable List<String> area;

  static Creation startingIn(YearMonth start) {
    Creation creation = new Creation();
    creation.start = start;
    return creation;
  }

  void check(Terminal terminal, LocalDate today) {
    terminal.checkRange("--wait-months", waitMonths(), 0, LONGEST_WAIT_MONTHS);
    terminal.checkRange("--partitions", partitions(), 1, MOST_PARTITIONS);
    checkCountry(country(), terminal);
    Regions regions = new Regions(country(), List.of());
    for (String code : area().codes()) {
      if (country().equals("SE")
          ? !code.matches("\\d\\d(\\d\\d)?")
              || regions.county(code.substring(0, 2) + "00").isEmpty()
          : code.isEmpty()) {
        throw terminal.wrongCall(
            "--area takes codes of municipalities or counties, such as 0180 or 01.");
      }
    }
    if (start != null) {
      terminal.checkRange(
          "The year of --start", start.getYear(), Notification.FIRST_YEAR, today.getYear() + 1L);
    }
  }

  static void checkCountry(String code, Terminal terminal) {
    if (!code.matches("[A-Za-z]{2}")) {
      throw terminal.wrongCall("--country takes a two-letter code, such as SE.");
    }
  }

  private Area area() {
    return area == null
        ? Area.WHOLE
        : new Area(
            area.stream()
                .map(String::strip)
                .map(
                    code ->
                        country().equals("SE") ? SwedishMunicipalities.withLostZero(code) : code)
                .distinct()
                .sorted()
                .toList());
  }

  Optional<YearMonth> start() {
    return Optional.ofNullable(start);
  }

  String country() {
    return requireNonNullElse(country, "SE").toUpperCase(Locale.ROOT);
  }

  private int waitMonths() {
    return requireNonNullElse(waitMonths, 1);
  }

  private int partitions() {
    return requireNonNullElse(partitions, 4);
  }

  Settings create(Journal journal, YearMonth startMonth) {
    Settings settings =
        new Settings(
            UUID.randomUUID().toString(),
            new ReleaseCalendar(startMonth, waitMonths()),
            country(),
            partitions(),
            area());
    journal.create(settings);
    return settings;
  }

  /** An option that an existing register would have to ignore is refused. */
  void checkAgainst(Settings settings, Terminal terminal) {
    checkSame("--start", start, settings.calendar().start(), terminal);
    checkSame("--wait-months", waitMonths, settings.calendar().waitMonths(), terminal);
    checkSame("--country", country == null ? null : country(), settings.country(), terminal);
    checkSame(
        "--area",
        area == null ? null : String.join(",", area().codes()),
        settings.area().isWhole() ? "left out" : String.join(",", settings.area().codes()),
        terminal);
    checkSame("--partitions", partitions, settings.partitions(), terminal);
  }

  private static <T> void checkSame(String option, @Nullable T given, T stored, Terminal terminal) {
    if (given != null && !given.equals(stored)) {
      throw terminal.wrongCall(
          "This register was created with "
              + option
              + " "
              + stored
              + ", which cannot be changed. Leave the option out, or create another register.");
    }
  }
}
