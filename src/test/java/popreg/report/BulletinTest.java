package popreg.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import popreg.language.Language;
import popreg.register.Draft;
import popreg.register.supplement.RegionDetails;
import popreg.tables.Catalogue;
import popreg.tables.Precision;
import popreg.tables.Query;
import popreg.tables.Tables;
import popreg.topology.DrivenRegister;
import popreg.warehouse.Generation;
import popreg.warehouse.TestWarehouse;

class BulletinTest {
  private static final YearMonth MARCH = YearMonth.of(2024, 3);

  @TempDir static Path directory;
  private static TestWarehouse warehouse;
  private static Generation inApril;
  private static Generation inJune;

  /** Stockholm starts with 1,200 residents, and Uppsala with 100. */
  @BeforeAll
  static void publish() throws IOException {
    warehouse =
        new TestWarehouse(directory)
            .regions(List.of(new RegionDetails("0380", "<b>Uppsala</b>", null, null, null)));
    try (DrivenRegister register = new DrivenRegister(directory, "2022-12", 1)) {
      for (int i = 0; i < 1300; i++) {
        register.receive(
            Draft.resident("p" + i, "2022-12-31").with(i < 100 ? "municipality=0380" : "sex=M"));
      }
      IntStream.range(0, 3).forEach(i -> register.receive(Draft.birth("a" + i, "2023-02-10")));
      IntStream.range(0, 20)
          .forEach(i -> register.receive(Draft.birth("b" + i, "2024-0" + (1 + i % 3) + "-10")));
      register.receive(
          Draft.birth("autumn", "2023-10-10"),
          Draft.death("p200", "2023-01-05"),
          Draft.death("p201", "2024-02-05").notified("2024-04-10"),
          Draft.move("p202", "2024-03-05", "0380"),
          Draft.death("p203", "2024-03-06").notified("2024-05-20"));
      register.closeThrough("2024-04-30");
      inApril = warehouse.add(register).publish();
      register.closeThrough("2024-06-30");
      inJune = warehouse.add(register).publish();
    }
  }

  @AfterAll
  static void close() {
    warehouse.close();
  }

  private static Document bulletin(Tables tables, YearMonth release, String region)
      throws IOException {
    return Jsoup.parse(Bulletin.html(tables, release, region));
  }

  private static Tables exact() {
    return new Tables(inJune, Precision.EXACT);
  }

  @Test
  void itLeadsWithTheYearSoFarAgainstTheSamePeriodLastYear() throws IOException {
    Document page = bulletin(exact(), MARCH, "0180");

    assertThat(page.select(".lead").eachText())
        .containsExactly(
            "Stockholm had 1,221 residents on 31 March 2024. That is 19 more than a year earlier (+1.6%).",
            "From January to March 2024, 20 children were born, 17 more than in the same period a year earlier. There was 1 death, as many as then.",
            "Immigrations numbered 0, as many as in the same period a year earlier. Emigrations numbered 0, as many as then."
                + " The balance of moves to and from the rest of the country was −1, against 0 a year earlier.");
    assertThat(page.select("#changes-head, #changes tr").eachText())
        .startsWith("Jan–Mar 2024 Jan–Mar 2023 Mar 2024 Mar 2023", "Births 20 3 6 0")
        .endsWith("Population at the end 1,221 1,202 1,221 1,202");
    assertThat(page.select("#revisions tr").eachText()).containsExactly("Deaths +1 0 0 0");
    assertThat(page.select("#revisions-lead").text())
        .contains("given as 1,217 in the release before, and is now 1,216");
    assertThat(page.select("svg")).hasSize(4);
    assertThat(page.select("script, link, [src], [href]")).isEmpty();
  }

  @Test
  void inSwedishItHasSwedishTermsAndNumbers() throws IOException {
    Document page = bulletin(exact().in(Language.of("sv").orElseThrow()), MARCH, "00");

    assertThat(page.select("html").attr("lang")).isEqualTo("sv");
    assertThat(page.select(".lead").get(0).text())
        .isEqualTo(
            "Sverige hade 1 322 invånare den 31 mars 2024. Det är 20 fler än ett år tidigare (+1,5 %).");
    assertThat(page.select("#regions tr").eachText())
        .containsExactly(
            "Stockholms län 1 221 +19 +1,6 % 20 1",
            "Uppsala län 101 +1 +1,0 % 0 0", "Sverige 1 322 +20 +1,5 % 20 1");
    assertThat(page.text()).contains("Födelseöverskott").doesNotContain(" the ", " and ");
  }

  @ParameterizedTest
  @EnumSource(Precision.class)
  void aLaterReleaseChangesNoEarlierBulletin(Precision precision) throws IOException {
    assertThat(Bulletin.html(new Tables(inJune, precision), MARCH, "01"))
        .isEqualTo(Bulletin.html(new Tables(inApril, precision), MARCH, "01"));
  }

  @Test
  void underProtectionItHasTheTablesFiguresAndCallsNoNoiseAChange() throws IOException {
    Tables tables = new Tables(inJune, Precision.PROTECTED);
    long population =
        tables
            .counts(
                Query.ofRelease(Catalogue.MONTHLY, MARCH)
                    .only("month", MARCH)
                    .only("region", "0380")
                    .by("contents"))
            .get(List.of("population"));

    Document page = bulletin(tables, MARCH, "0380");

    assertThat(page.select(".lead").text())
        .startsWith("<b>Uppsala</b> had " + population + " residents")
        .doesNotContain(" more ", " fewer ");
    assertThat(page.select("b")).isEmpty();
    assertThat(page.select("header").text()).contains("Disclosure control");
  }

  @ParameterizedTest
  @CsvSource({"2023-01, 0180", "2023-12, 01", "2023-06, 2584"})
  void aPeriodThatTheRegisterLacksIsNotCompared(YearMonth release, String region)
      throws IOException {
    assertThat(bulletin(exact(), release, region).select(".lead").text())
        .endsWith("The register does not cover the same period a year earlier.")
        .doesNotContain("than in the same period");
  }

  @Test
  void theStartMonthClaimsNoEvents() throws IOException {
    assertThat(bulletin(exact(), YearMonth.of(2022, 12), "00").select(".lead").eachText())
        .containsExactly(
            "Sweden had 1,300 residents on 31 December 2022.",
            "The register starts in December 2022, and may lack that month's events.");
  }

  @Test
  void anUnissuedReleaseAndAnUnknownRegionAreRefused() {
    assertThatThrownBy(() -> bulletin(exact(), YearMonth.of(2024, 6), "00"))
        .hasMessageContaining("closed through 2024-07-31");
    assertThatThrownBy(() -> bulletin(exact(), MARCH, "9999"))
        .hasMessageContaining("No county or municipality");
  }
}
