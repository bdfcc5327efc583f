package popreg.warehouse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import popreg.demography.counts.AnnualRegister;
import popreg.files.Directories;
import popreg.register.SerialNumbers;

/** Writes one year's annual registers without identities, for one research project. */
public final class ResearchExtract {
  /**
   * A file that has been written.
   *
   * @param table the catalogue's table that counts its rows
   * @param types each column's type in SQL, in order
   */
  public record WrittenFile(String table, long rows, Map<String, String> types) {
    public String name() {
      return table + ".parquet";
    }
  }

  private static final String MARKS = "overcoverage";

  private final AnnualRegisters registers;
  private final int year;
  private final DuckDb database;

  private ResearchExtract(AnnualRegisters registers, int year, DuckDb database) {
    this.registers = registers;
    this.year = year;
    this.database = database;
  }

  /** The year must be one of the annual registers'. The files replace any of the same names. */
  public static List<WrittenFile> write(
      Generation generation, String project, int year, Path directory) throws IOException {
    // What the database spills has identities, and so must not lie among the extract's files.
    Path scratch = Files.createTempDirectory("popreg-");
    try (DuckDb database = new DuckDb(scratch)) {
      database.function(
          "serial", String.class, new SerialNumbers(generation.secret(), project)::of);
      ResearchExtract extract = new ResearchExtract(generation.annualRegisters(), year, database);
      extract.findPlaceless(generation.protectedIdentities().all());
      return extract.writeAll(directory);
    } finally {
      Directories.delete(scratch);
    }
  }

  /**
   * A protection covers every year, since a serial number leads from one year's place to another's.
   */
  private void findPlaceless(Set<String> protectedNow) throws IOException {
    try (TableAppender numbers = database.table("protected_now", "person VARCHAR")) {
      protectedNow.forEach(numbers::add);
    }
    database.view("all_residents", allYears(AnnualRegister.POPULATION));
    database.view("all_flows", allYears(AnnualRegister.FLOWS));
    database.execute(
        """
        CREATE TABLE protected_persons AS FROM protected_now
        UNION SELECT person FROM all_residents WHERE protected
        UNION SELECT person FROM all_flows WHERE protected OR before_protected
        """);
    database.run("placeless.sql");
  }

  private String allYears(AnnualRegister register) {
    return registers.years().stream()
        .map(
            each ->
                "SELECT *, " + each + " AS year FROM (" + registers.exported(register, each) + ")")
        .collect(Collectors.joining(" UNION ALL "));
  }

  private List<WrittenFile> writeAll(Path directory) throws IOException {
    List<WrittenFile> files = new ArrayList<>();
    for (AnnualRegister register : AnnualRegister.values()) {
      String isBirth =
          register.isStock()
              ? "false"
              : register == AnnualRegister.BIRTHS
                  ? "true"
                  : "date = birth_date"
                      + (register == AnnualRegister.FLOWS ? " OR type = 'birth'" : "");
      files.add(write(register.code(), registers.exported(register, year), isBirth, directory));
    }
    if (registers.study().year(year).isPresent()) {
      files.add(write(MARKS, registers.exportedMarks(year), "false", directory));
    } else {
      Files.deleteIfExists(directory.resolve(MARKS + ".parquet"));
    }
    return files;
  }

  /**
   * The registers are sorted by identity number, and that order would give the days of birth away.
   */
  private WrittenFile write(String table, String records, String isBirth, Path directory)
      throws IOException {
    Set<String> columns = types(records).keySet();
    String owner =
        Stream.of("person", "family", "household")
            .filter(columns::contains)
            .findFirst()
            .orElseThrow();
    String masked =
        "SELECT %s FROM (SELECT *, %s IN (FROM placeless) AS placeless, %s AS is_birth FROM (%s))"
            .formatted(
                columns.stream()
                    .map(column -> Masking.of(column).sql(column) + " AS " + column)
                    .collect(Collectors.joining(", ")),
                owner,
                isBirth,
                records);
    Path file = directory.resolve(table + ".parquet");
    database.write(
        "FROM (" + masked + ") ORDER BY " + owner + (columns.contains("id") ? ", date, id" : ""),
        file);
    String written = "FROM " + DuckDb.parquet(file);
    return new WrittenFile(table, database.number("SELECT count(*) " + written), types(written));
  }

  private Map<String, String> types(String query) {
    Map<String, String> types = new LinkedHashMap<>();
    database.query("DESCRIBE " + query, row -> types.put(row.getString(1), row.getString(2)));
    return types;
  }
}
