package popreg.warehouse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.annual.SealedRegister;
import popreg.files.Directories;
import popreg.language.Language;
import popreg.register.Draft;
import popreg.register.SerialNumbers;
import popreg.report.Codebook;
import popreg.tables.Labels;
import popreg.topology.DrivenRegister;

class ResearchExtractTest {
  private static final String ANNA = "id-anna";
  private static final String HOME =
      " municipality=0180 deso=0180C1010 property=Eken dwelling=1101";
  private static final String REFUGE =
      " municipality=2584 deso=2584C1010 property=Gömman dwelling=1101";

  @TempDir static Path directory;
  private static TestWarehouse warehouse;
  private static Generation generation;
  private static DuckDb database;

  /**
   * Each person is told apart by their year of birth. The one born in 1970 is protected from 2024,
   * and that of 1940 was in 2023.
   */
  @BeforeAll
  static void extract() throws IOException {
    warehouse = new TestWarehouse(directory);
    Draft[] story = {
      resident(ANNA, 1980, HOME + " civil_status=married partner=id-bo"),
      resident("id-bo", 1981, HOME + " sex=M civil_status=married partner=" + ANNA),
      Draft.birth("id-cia", "2023-03-17")
          .id("note-1")
          .notified("2023-03-18")
          .with(HOME + " mother=" + ANNA),
      Draft.death("id-cia", "2023-03-29").id("note-2"),
      resident("id-hidden", 1970, REFUGE),
      resident("id-child", 2010, REFUGE + " mother=id-hidden"),
      resident("id-lodger", 1950, REFUGE),
      resident("id-neighbour", 1951, REFUGE + " dwelling=1202 immigration_date=1951-06-17"),
      resident("id-daughter", 1995, HOME + " dwelling=1202 mother=id-hidden"),
      Draft.immigration("id-guest", "2023-02-01")
          .with(REFUGE + " birth_date=1969-06-17 partner=id-hidden civil_status=married"),
      Draft.notice("emigration", "id-guest", "2023-08-01").with("country=NO"),
      resident("id-once", 1940, HOME + " dwelling=1303"),
      Draft.notice("update", "id-once", "2023-02-01").with("protected=yes"),
      Draft.notice("update", "id-once", "2024-01-10").with("protected=no"),
      Draft.notice("update", "id-hidden", "2024-01-20").with("protected=yes")
    };
    try (DrivenRegister releases = new DrivenRegister(directory, "2022-12", 1);
        SealedRegister annual = new SealedRegister(directory, 2022)) {
      releases.receive(story);
      annual.receive(story);
      annual.deliver("person,year,income\n" + ANNA + ",2023,300000\n");
      releases.closeThrough("2024-01-31");
      annual.sealThrough(2023);
      generation = warehouse.add(releases).add(annual).publish();
    }
    new AnnualExport(directory.resolve("register")).write(generation.annualRegisters());
    for (String name : List.of("a/2022", "a/2023", "b/2023")) {
      ResearchExtract.write(
          generation,
          name.substring(0, 1),
          Integer.parseInt(name.substring(2)),
          directory.resolve(name));
    }
    database = new DuckDb(directory.resolve("scratch"));
  }

  private static Draft resident(String person, int born, String details) {
    return Draft.resident(person, "2022-12-31").with("birth_date=" + born + "-06-17" + details);
  }

  @AfterAll
  static void close() {
    database.close();
    warehouse.close();
  }

  /** A file is named in the query as in {@code <a/2023/births>}. */
  private static List<String> rows(String query) {
    String sql =
        Pattern.compile("<([\\w/]+)>")
            .matcher(query)
            .replaceAll(
                file ->
                    Matcher.quoteReplacement(
                        DuckDb.parquet(directory.resolve(file.group(1) + ".parquet"))));
    return database.list(
        "SELECT concat_ws(' ', *COLUMNS(*)) FROM (" + sql + ")",
        List.of(),
        row -> row.getString(1));
  }

  static Stream<String> files() throws IOException {
    return Directories.list(directory.resolve("register/2023")).stream()
        .map(file -> file.getFileName().toString().replace(".parquet", ""));
  }

  @ParameterizedTest
  @MethodSource("files")
  void noColumnOrMetadataHasAnIdentityAPropertyOrADayOfBirth(String name) throws IOException {
    Path file = directory.resolve("a/2023/" + name + ".parquet");
    List<String> texts = new ArrayList<>(rows("FROM <a/2023/" + name + ">"));
    for (String part : List.of("parquet_metadata", "parquet_kv_metadata")) {
      texts.addAll(
          rows(
              "SELECT * EXCLUDE (file_name) FROM "
                  + part
                  + "("
                  + DuckDb.literal(file.toString())
                  + ")"));
    }
    texts.add(new String(Files.readAllBytes(file), UTF_8));

    assertThat(String.join("\n", texts))
        .doesNotContain(
            "id-", "note-", "Eken", "Gömman", " 1101 ", "-06-17", "2023-03-17", "2023-03-18");
  }

  @ParameterizedTest
  @MethodSource("files")
  void aFileHasTheRegistersColumnsAndItsTables(String name) {
    String names = "SELECT column_name FROM (DESCRIBE FROM <%s/2023/" + name + ">)";
    List<String> columns = rows(names.formatted("register"));
    String kept =
        columns.stream()
            .filter(column -> Masking.of(column) == Masking.KEPT)
            .collect(Collectors.joining(", "));
    String table =
        "SELECT " + kept + ", count(*) FROM <%s/2023/" + name + "> GROUP BY ALL ORDER BY ALL";

    assertThat(rows(names.formatted("a"))).isEqualTo(columns);
    assertThat(rows(table.formatted("a"))).isEqualTo(rows(table.formatted("register")));
  }

  @Test
  void serialNumbersHoldAcrossYearsAndRelationsButNotProjects() {
    assertThat(
            rows(
                "SELECT count(*) FROM <a/2022/population> JOIN <a/2023/population> USING (person, birth_year, household, family)"))
        .containsExactly("8");
    assertThat(
            rows(
                """
                SELECT mother.birth_date, father.birth_date, home.size, birth.date, death.date, death.days_lived, flow.type
                FROM <a/2023/births> AS birth JOIN <a/2023/deaths> AS death USING (person)
                JOIN <a/2023/flows> AS flow ON flow.id = birth.id
                JOIN <a/2022/population> AS mother ON mother.person = birth.mother AND mother.dwelling = birth.dwelling
                JOIN <a/2023/population> AS father ON father.person = mother.partner
                JOIN <a/2023/households> AS home ON home.household = father.household AND home.property = death.property
                """))
        .containsExactly("1980-06 1981-06 2 2023-03-01 2023-03-29 birth");
    String serials =
        "SELECT unnest([person, property, dwelling, family]) AS serial FROM <%s/2023/population>";
    assertThat(rows(serials.formatted("a") + " INTERSECT " + serials.formatted("b")))
        .containsOnly("");
    assertThat(new SerialNumbers(new byte[] {1}, "a").of(ANNA))
        .isNotEqualTo(new SerialNumbers(new byte[] {2}, "a").of(ANNA));
    assertThat(rows("SELECT person FROM <a/2023/population>")).isSorted();
  }

  @ParameterizedTest
  @ValueSource(ints = {2022, 2023})
  void noLinkLeadsToThePlaceOfSomeoneWhoIsOrWasProtected(int year) {
    assertThat(
            rows(
                "SELECT birth_year, municipality, deso, len(property), len(dwelling) FROM <a/"
                    + year
                    + "/population> ORDER BY 1"))
        .containsExactly(
            "1940",
            "1950",
            "1951 2584 2584C1010 20 20",
            "1970",
            "1980 0180 0180C1010 20 20",
            "1981 0180 0180C1010 20 20",
            "1995 0180 0180C1010 20 20",
            "2010");
    assertThat(rows("SELECT municipality, size FROM <a/" + year + "/households> WHERE size = 3"))
        .containsExactly("3");
    assertThat(
            rows(
                "SELECT type, municipality, before_municipality, property, country FROM <a/2023/flows> WHERE partner IS NOT NULL"))
        .containsExactlyInAnyOrder("immigration", "emigration");
  }

  @ParameterizedTest
  @ValueSource(strings = {"en", "sv"})
  void theCodebookExplainsEveryColumn(String language) throws IOException {
    List<ResearchExtract.WrittenFile> files =
        ResearchExtract.write(generation, "c", 2023, directory.resolve(language));

    String codebook =
        new Codebook(new Labels(Language.of(language).orElseThrow(), generation.regions()))
            .of("c", 2023, files);

    assertThat(files).hasSize(15);
    assertThat(codebook.lines().filter(line -> line.startsWith("| `")))
        .hasSize(files.stream().mapToInt(file -> file.types().size()).sum());
    assertThat(codebook)
        .contains(language.equals("en") ? "still personal data" : "fortfarande personuppgifter");
  }
}
