package popreg.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.annual.SealedRegister;
import popreg.demography.region.Regions;
import popreg.register.Draft;
import popreg.register.Sex;
import popreg.register.supplement.AsylumCount;
import popreg.tables.Precision;
import popreg.topology.DrivenRegister;
import popreg.warehouse.TestWarehouse;

/** A category in a table's metadata must not show that someone is in it. */
class CategoryListsTest {
  private static final int PERSONS = 60;
  private static final TestClock CLOCK = new TestClock("2025-02-01T12:00:00Z");

  @TempDir static Path directory;
  private static TestWarehouse warehouse;
  private static ApiClient api;

  /**
   * Each person is alone in a municipality, a DeSO, a country and a year of birth, for three years.
   */
  @BeforeAll
  static void serve() throws IOException {
    warehouse = new TestWarehouse(directory);
    List<String> municipalities = new Regions("SE", List.of()).listed().stream().sorted().toList();
    List<AsylumCount> asylum = new ArrayList<>();
    try (DrivenRegister releases = new DrivenRegister(directory, "2021-12", 1);
        SealedRegister annual = new SealedRegister(directory, 2021)) {
      StringBuilder facts = new StringBuilder("person,year,income\n");
      for (int i = 0; i < PERSONS; i++) {
        String country = Locale.getISOCountries()[i];
        String place = municipalities.get(i * 4);
        Draft arrival =
            Draft.immigration("person-" + i, "2021-12-10")
                .with(
                    String.format(
                        Locale.ROOT,
                        "municipality=%s deso=%1$sC1010 property=Eken dwelling=1101 birth_country=%s citizenship=%2$s country=%2$s birth_date=%d-05-05",
                        place,
                        country,
                        1940 + i));
        releases.receive(arrival);
        annual.receive(arrival);
        facts.append("person-" + i + ",2022,300000\nperson-" + i + ",2023,300000\n");
        asylum.add(new AsylumCount(YearMonth.of(2023, 3), country, Sex.F, null, 1));
      }
      annual.deliver(facts.toString());
      releases.closeThrough("2024-01-31");
      annual.sealThrough(2023);
      warehouse.add(releases).add(annual).asylum(asylum.toArray(AsylumCount[]::new)).publish();
    }
    api = new ApiClient(new ServedWarehouse(warehouse), directory, CLOCK);
  }

  @AfterAll
  static void stop() {
    api.close();
    warehouse.close();
  }

  private static List<String> listed(String table, String variable, Precision disclosure)
      throws IOException {
    return ApiClient.codes(api.json("/" + table + "/metadata", disclosure), variable).stream()
        .filter(code -> !code.matches("missing|not_stated"))
        .toList();
  }

  @ParameterizedTest(name = "{0} by {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      population     | deso
      population     | municipality
      population     | birth_country
      population     | citizenship
      population     | birth_year
      households     | deso
      families       | deso
      immigrations   | deso
      immigrations   | country
      flows          | citizenship
      overcoverage   | deso
      overcoverage   | birth_country
      asylum_seekers | citizenship
      monthly        | municipality
      quarterly      | municipality
      quarterly      | birth_year
      """)
  void noCategoryIsListedWhoseProtectedCountsAreAllZero(String table, String variable)
      throws IOException {
    CLOCK.advance(Duration.ofMinutes(1));
    JsonNode data =
        api.json(
            "/"
                + table
                + "/data?valueCodes[Tid]=*&valueCodes[ContentsCode]=*&valueCodes["
                + variable
                + "]=*",
            Precision.PROTECTED);
    List<String> codes = ApiClient.codes(data, variable);
    int cellsOfEach = data.get("value").size() / codes.size();
    Set<String> withAFigure =
        IntStream.range(0, data.get("value").size())
            .filter(position -> data.get("value").get(position).asLong() != 0)
            .mapToObj(position -> codes.get(position / cellsOfEach))
            .collect(Collectors.toSet());

    assertThat(listed(table, variable, Precision.EXACT)).hasSize(PERSONS);
    assertThat(listed(table, variable, Precision.PROTECTED))
        .isNotEmpty()
        .hasSizeLessThan(PERSONS)
        .containsExactlyInAnyOrderElementsOf(withAFigure);
  }

  @ParameterizedTest
  @ValueSource(strings = {"population", "deaths", "monthly", "quarterly", "measures"})
  void theRegionsHoldOnlyMunicipalitiesWithAPublishedFigure(String table) throws IOException {
    assertThat(listed(table, "region", Precision.PROTECTED))
        .filteredOn(code -> code.length() == 4)
        .hasSizeLessThan(PERSONS)
        .isEqualTo(listed("monthly", "municipality", Precision.PROTECTED));
  }

  @Test
  void aTableWithoutRecordsHasZerosForEveryMunicipality() throws IOException {
    JsonNode data =
        api.json(
            "/deaths/data?valueCodes[Tid]=2023&valueCodes[ContentsCode]=*&valueCodes[municipality]=*",
            Precision.EXACT);

    assertThat(data.get("value")).map(JsonNode::asText).hasSize(PERSONS).containsOnly("0");
  }
}
