package popreg.warehouse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.counts.Counts;
import popreg.demography.overcoverage.MarkedResident;
import popreg.demography.overcoverage.Study;
import popreg.demography.projection.RegisterYears;
import popreg.demography.region.Regions;
import popreg.files.Directories;

/** The annual registers, read from their Parquet files. */
public final class AnnualRegisters implements RegisterYears {
  private static final String ADDRESS = "municipality, deso, property";

  /** Of an event: what all kinds have. */
  private static final String EVENT =
      """
      person, record_key, id, date, month, notified, known, delay, age, age_at_year_end, birth_date, birth_year, sex,
      birth_country, born, citizenship, civil_status, background, background_detail, grounds, immigration_date,
      years_since_immigration, protected, municipality, deso, property, dwelling, address_type, education, household_type
      """;

  /** A smaller population file is counted in a few milliseconds, and needs no summaries. */
  public static final long SUMMARISED_BYTES = 2 << 20;

  private static final String WOMEN = "women";
  private static final String MARKED = "marked";

  private final Supplier<DuckDb> database;
  private final AnnualFiles files;
  private final List<Integer> years;
  private final Regions regions;
  private final AreaKeys areas;
  private volatile @Nullable Study study;

  /** The registers of these years, for which the annual work must have been done. */
  public AnnualRegisters(
      Supplier<DuckDb> database, AnnualFiles files, List<Integer> years, Regions regions) {
    this(database, files, years, regions, AreaKeys.NONE);
  }

  AnnualRegisters(
      Supplier<DuckDb> database,
      AnnualFiles files,
      List<Integer> years,
      Regions regions,
      AreaKeys areas) {
    this.areas = areas;
    this.database = database;
    this.files = files;
    this.years = years;
    this.regions = regions;
  }

  private StudyFiles studyFiles() {
    return new StudyFiles(database.get(), files);
  }

  @Override
  public List<Integer> years() {
    return years;
  }

  @Override
  public Regions regions() {
    return regions;
  }

  @Override
  public Counts counts(AnnualRegister register, int year) {
    String records =
        register == AnnualRegister.FLOWS
            ? "FROM " + DuckDb.parquet(files.events(year))
            : records(register, year);
    return SqlCounts.ofRecords(
        database, withPlaceFlags(records, register, year), areas, summaries(register, year));
  }

  private Path summaries(AnnualRegister register, int year) {
    return files.summaries(register.code(), year, files.stamp(year));
  }

  @Override
  public Counts couples(AnnualRegister register, int year) {
    String spouse = register == AnnualRegister.MARRIAGES ? "partner" : "before_partner";
    String persons = "SELECT *, " + spouse + " AS spouse FROM (" + records(register, year) + ")";
    return SqlCounts.ofRecords(
        database, withPlaceFlags(Couples.among(persons), register, year), areas, null);
  }

  /**
   * Adds {@link Column#PUBLIC_DESO}, {@link Column#HAS_PROPERTY} and what {@link AreaKeys#lookUp}
   * needs. A record tells where someone with a protected identity lives if it is their own, their
   * family's or household's, or their child's birth. An event also counts if the protection came
   * later in the year. Where the input has no areas, no one gets {@code unknown}, since that would
   * single the protected out.
   */
  private String withPlaceFlags(String records, AnnualRegister register, int year) {
    UnaryOperator<String> ofProtected =
        column ->
            " IN (SELECT "
                + column
                + " FROM "
                + DuckDb.parquet(files.population(year))
                + " WHERE protected)";
    String persons = ofProtected.apply("person");
    String own = "protected OR person" + persons;
    String parents = "mother" + persons + " OR father" + persons;
    String hidden =
        switch (register) {
          case POPULATION -> "protected";
          case FAMILIES -> "family" + ofProtected.apply("family");
          case HOUSEHOLDS -> "household" + ofProtected.apply("household");
          case BIRTHS -> own + " OR " + parents;
          case FLOWS -> own + " OR (type = 'birth' AND (" + parents + "))";
          default -> own;
        };
    return "SELECT *, if(deso IS NOT NULL AND hidden, 'unknown', deso) AS public_deso"
        + (register == AnnualRegister.POPULATION
            ? ", nullif(property IS NOT NULL, false) AS has_property"
            : "")
        + " FROM (SELECT *, ("
        + hidden
        + ") AS hidden FROM ("
        + withDesoImputed(records, register, year)
        + "))";
  }

  /** Only the population has this flag stored, and only a key to DeSO needs it. */
  private String withDesoImputed(String records, AnnualRegister register, int year) {
    if (register == AnnualRegister.POPULATION || !areas.hasDeso()) {
      return records;
    }
    String imputed =
        register.isStock()
            ? (register == AnnualRegister.FAMILIES ? "family" : "household")
                + " IN (SELECT person FROM "
                + DuckDb.parquet(files.population(year))
                + " WHERE deso_imputed)"
            : "[person, id] IN (SELECT [person, id] FROM "
                + DuckDb.parquet(files.flows(year))
                + " WHERE deso IS NULL)";
    return "SELECT *, " + imputed + " AS deso_imputed FROM (" + records + ")";
  }

  @Override
  public Study study() {
    if (study == null) {
      study = years.isEmpty() ? Study.NONE : studyFiles().study();
    }
    return study;
  }

  @Override
  public Counts marked(int year) {
    String residents = withPlaceFlags(studyFiles().marked(year), AnnualRegister.POPULATION, year);
    // Each marked person leaves the unmarked, and comes back with their marks.
    String changes =
        "SELECT * REPLACE (if(weight = 1, marks, 'population') AS marks, if(weight = 1, rules, NULL) AS rules, record_key::BIGINT * weight AS record_key) FROM ("
            + residents
            + "), (VALUES (1), (-1)) AS signs(weight) WHERE marks <> 'population' OR rules IS NOT NULL";
    return new SqlCounts(
        database,
        "SELECT *, 1 AS weight FROM (" + residents + ")",
        areas,
        new Summaries(
            files.summaries(MARKED, year, files.studyStamp()),
            changes,
            summaries(AnnualRegister.POPULATION, year)));
  }

  @Override
  public Counts women(int year) {
    String residents = DuckDb.parquet(files.population(year));
    String records =
        "SELECT record_key, age, coalesce(children, 0) AS children FROM "
            + residents
            + " LEFT JOIN (SELECT mother AS person, count(*) AS children FROM (SELECT mother FROM "
            + residents
            + " UNION ALL SELECT mother FROM "
            + DuckDb.parquet(files.departed(year))
            + ") GROUP BY mother) USING (person) WHERE sex = 'F' AND age < 50";
    return SqlCounts.ofRecords(
        database, records, areas, files.summaries(WOMEN, year, files.stamp(year)));
  }

  /**
   * Writes the summaries that are missing or stale, for the years whose population file has at
   * least this size.
   */
  public void summarise(long fewestBytes) throws IOException {
    for (int year : years) {
      if (Files.size(files.population(year)) < fewestBytes) {
        continue;
      }
      List<Counts> all = new ArrayList<>(List.of(women(year)));
      Stream.of(AnnualRegister.values()).forEach(register -> all.add(counts(register, year)));
      study().year(year).ifPresent(unused -> all.add(marked(year)));
      Set<Path> stale = new HashSet<>(Directories.list(files.summaries(year)));
      for (Counts each : all) {
        if (each instanceof SqlCounts counts
            && counts.summaries() != null
            && !stale.remove(counts.summaries().file())) {
          counts.summaries().write(database.get());
        }
      }
      stale.forEach(Directories::delete);
    }
  }

  /** The study years in which someone is marked, under this number or another of theirs. */
  public List<MarkedResident> markings(String person) {
    return years.isEmpty() ? List.of() : studyFiles().markings(person);
  }

  /** A query for the register's rows, with their record keys. */
  private String records(AnnualRegister register, int year) {
    String population = " FROM " + DuckDb.parquet(files.population(year));
    return switch (register) {
      case POPULATION ->
          "SELECT * EXCLUDE (family_key, household_key, family_children, household_imputed)"
              + population;
      case FAMILIES ->
          "SELECT family, family_key AS record_key, "
              + ADDRESS
              + ", family_size AS size, family_children AS children, family_type AS type"
              + population
              + " WHERE family = person";
      case HOUSEHOLDS ->
          "SELECT household, household_key AS record_key, "
              + ADDRESS
              + ", dwelling, household_size AS size, household_type AS type, household_imputed AS imputed, tenure"
              + population
              + " WHERE household = person";
      case FLOWS -> "FROM " + DuckDb.parquet(files.flows(year));
      case BIRTHS ->
          events(
              register,
              year,
              "mother, father, birth_order, mother_age, mother_age_at_year_end, mother_civil_status, mother_birth_country, father_age, father_civil_status, father_birth_country");
      case DEATHS -> events(register, year, "days_lived");
      case IMMIGRATIONS, EMIGRATIONS -> events(register, year, "country");
      case MOVES ->
          events(
              register,
              year,
              "border, before_municipality, before_deso, before_property, before_dwelling");
      case MARRIAGES -> events(register, year, "before_civil_status, partner");
      case DIVORCES, WIDOWHOODS -> events(register, year, "before_civil_status, before_partner");
      case CITIZENSHIP_CHANGES -> events(register, year, "before_citizenship");
      case STILLBIRTHS -> events(register, year, "partner");
    };
  }

  private String events(AnnualRegister register, int year, String ownColumns) {
    return "SELECT "
        + EVENT
        + ", "
        + ownColumns
        + " FROM "
        + DuckDb.parquet(files.events(year))
        + " WHERE type = "
        + DuckDb.literal(register.event().orElseThrow().code());
  }

  /** Writes the {@linkplain #exported exported} rows. The population's are a file already. */
  void export(AnnualRegister register, int year, Path file) throws IOException {
    String rows = exported(register, year);
    if (register == AnnualRegister.POPULATION) {
      ParquetColumns.copy(files.population(year), SqlCounts.columns(database.get(), rows), file);
    } else {
      database.get().write(rows, file);
    }
  }

  void exportMarks(int year, Path file) throws IOException {
    database.get().write(exportedMarks(year), file);
  }

  /**
   * A query for a register without its record keys: whoever had those could undo the disclosure
   * control.
   */
  public String exported(AnnualRegister register, int year) {
    String internal =
        register == AnnualRegister.POPULATION ? "record_key, latest_education" : "record_key";
    return "SELECT * EXCLUDE (" + internal + ") FROM (" + records(register, year) + ")";
  }

  public String exportedMarks(int year) {
    return studyFiles().marks(year);
  }
}
