package popreg.app;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import popreg.demography.region.Regions;
import popreg.kafka.Journal;
import popreg.register.Area;
import popreg.register.Notification;
import popreg.register.PerturbationTable;
import popreg.register.ReleaseCalendar;
import popreg.register.Settings;
import popreg.register.spelling.SwedishMunicipalities;

/**
 * What the user has chosen for a register that is yet to be created. Null stands for the default.
 */
public record NewRegister(
    @Nullable YearMonth start,
    @Nullable Integer waitMonths,
    @Nullable String country,
    @Nullable Integer partitions,
    @Nullable List<String> area,
    @Nullable PerturbationTable perturbation) {
  private static final int MOST_PARTITIONS = 256;
  private static final int LONGEST_WAIT_MONTHS = 24;

  public static NewRegister startingIn(@Nullable YearMonth start) {
    return new NewRegister(start, null, null, null, null, null);
  }

  /** Refuses a choice that no register can have. */
  public void check(LocalDate today) {
    UsageException.checkRange("--wait-months", chosenWait(), 0, LONGEST_WAIT_MONTHS);
    UsageException.checkRange("--partitions", chosenPartitions(), 1, MOST_PARTITIONS);
    if (country != null && !country.matches("[A-Za-z]{2}")) {
      throw new UsageException("--country takes a two-letter code, such as SE.");
    }
    Regions regions = new Regions(chosenCountry(), List.of());
    for (String code : chosenArea().codes()) {
      if (chosenCountry().equals("SE")
          ? !code.matches("\\d\\d(\\d\\d)?")
              || regions.county(code.substring(0, 2) + "00").isEmpty()
          : code.isEmpty()) {
        throw new UsageException(
            "--area takes codes of municipalities or counties, such as 0180 or 01.");
      }
    }
    if (start != null) {
      UsageException.checkRange(
          "The year of --start", start.getYear(), Notification.FIRST_YEAR, today.getYear() + 1L);
    }
  }

  private Area chosenArea() {
    return area == null
        ? Area.WHOLE
        : new Area(
            area.stream()
                .map(String::strip)
                .map(
                    code ->
                        chosenCountry().equals("SE")
                            ? SwedishMunicipalities.withLostZero(code)
                            : code)
                .distinct()
                .sorted()
                .toList());
  }

  String chosenCountry() {
    return requireNonNullElse(country, "SE").toUpperCase(Locale.ROOT);
  }

  private int chosenWait() {
    return requireNonNullElse(waitMonths, 1);
  }

  private int chosenPartitions() {
    return requireNonNullElse(partitions, 4);
  }

  public Settings create(Journal journal, YearMonth startMonth) {
    Settings settings =
        new Settings(
            UUID.randomUUID().toString(),
            new ReleaseCalendar(startMonth, chosenWait()),
            chosenCountry(),
            chosenPartitions(),
            chosenArea(),
            requireNonNullElse(perturbation, PerturbationTable.USUAL));
    journal.create(settings);
    return settings;
  }

  /** Refuses a choice that an existing register would have to ignore. */
  public void checkAgainst(Settings settings) {
    checkSame("--start", start, settings.calendar().start());
    checkSame("--wait-months", waitMonths, settings.calendar().waitMonths());
    checkSame("--country", country == null ? null : chosenCountry(), settings.country());
    checkSame(
        "--area",
        area == null ? null : String.join(",", chosenArea().codes()),
        settings.area().isWhole() ? "left out" : String.join(",", settings.area().codes()));
    checkSame("--partitions", partitions, settings.partitions());
    if (perturbation != null && !perturbation.equals(settings.perturbation())) {
      throw new UsageException(
          "This register was created with another perturbation table, which cannot be changed: a reader could average the two noises. Leave --ptable out.");
    }
  }

  private static <T> void checkSame(String option, @Nullable T given, T stored) {
    if (given != null && !given.equals(stored)) {
      throw new UsageException(
          "This register was created with "
              + option
              + " "
              + stored
              + ", which cannot be changed. Leave the option out, or create another register.");
    }
  }
}
