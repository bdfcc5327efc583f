package popreg.report;

import static org.assertj.core.api.Assertions.assertThat;
import static popreg.register.Draft.death;
import static popreg.register.Draft.move;
import static popreg.register.Draft.resident;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.tables.Precision;
import popreg.tables.Tables;
import popreg.topology.DrivenRegister;
import popreg.warehouse.TestWarehouse;

class ExportTest {
  @TempDir Path directory;
  private DrivenRegister register;

  @BeforeEach
  void start() throws IOException {
    register = new DrivenRegister(directory, "2021-12", 1);
  }

  @AfterEach
  void stop() {
    register.close();
  }

  private List<String> exported(String file) throws IOException {
    try (TestWarehouse warehouse = new TestWarehouse(directory)) {
      ExportFiles.write(
          new Tables(warehouse.add(register).publish(), Precision.EXACT),
          new ExportFiles.Target(directory, Precision.EXACT, "<b>A remark</b>"),
          Optional.empty(),
          note -> {});
    }
    return Files.readAllLines(directory.resolve(file));
  }

  private Document report() throws IOException {
    return Jsoup.parse(String.join("\n", exported("report.html")));
  }

  @Test
  void releasesAndPopulationHaveTheirColumnsInOrder() throws IOException {
    register.receive(
        resident("anna", "2021-12-31"),
        resident("eva", "2021-12-31").with("birth_date=2020-01-01"),
        death("anna", "2022-01-09"));
    register.closeThrough("2022-02-28");

    assertThat(exported("releases.csv"))
        .containsExactly(
            "release,status,cutoff,month,municipality,sex,population,births,deaths,immigrations,emigrations,moves_in,moves_out,adjustment,moves_within,marriages,divorces,widowhoods,citizenship_changes,stillbirths",
            "2021-12,final,2022-01-31,2021-12,0180,F,2,0,0,0,0,0,0,2,0,0,0,0,0,0",
            "2022-01,preliminary,2022-02-28,2022-01,0180,F,1,0,1,0,0,0,0,0,0,0,0,0,0,0");
    assertThat(exported("population.csv"))
        .containsExactly(
            "year,municipality,sex,age,population", "2021,0180,F,1,1", "2021,0180,F,61,1");
  }

  @Test
  void aFormulaStaysText() throws IOException {
    register.receive(death("=1+1", "2022-01-09").id("@a"), death("=1+1", "2022-01-10").id("@a"));

    assertThat(exported("findings.csv").get(1)).startsWith("'=1+1,'@a,held,not_resident,");
    assertThat(exported("rejected.csv").get(0))
        .isEqualTo("file,line,reason,id,person,type,date,notified");
    assertThat(exported("rejected.csv").get(1))
        .startsWith("test.csv,2,")
        .endsWith(",'@a,'=1+1,death,2022-01-10,2022-01-10");
  }

  @Test
  void theReportSplitsRevisionsByCauseNamesNoPersonAndLoadsNothing() throws IOException {
    register.receive(
        resident("anna", "2021-12-31"),
        resident("eva", "2021-12-31"),
        death("anna", "2022-01-09").notified("2022-04-01"),
        move("anna", "2022-06-01", "0380"));
    register.closeThrough("2023-01-31");

    Document page = report();

    assertThat(page.select("#headlines .figure").eachText()).startsWith("1", "0", "1", "0");
    assertThat(page.select("#causes tr").get(1).text()).isEqualTo("Deaths 0 +1 0 0 0 1 –");
    assertThat(page.select("#revisions rect title").eachText())
        .contains("January 2022: −1", "February 2022: −1", "March 2022: 0");
    assertThat(page.select("#pyramid rect title").eachText()).containsExactly("Women aged 62: 1");
    assertThat(page.select("#findings th").eachText()).containsExactly("After death");
    assertThat(page.select("#standing").text()).endsWith("<b>A remark</b>");
    assertThat(page.html()).doesNotContain("anna", "NaN", "http", "url(");
    assertThat(page.select("script, link, img")).isEmpty();
  }

  @Test
  void beforeTheFirstReleaseTheReportSaysWhenItComes() throws IOException {
    assertThat(report().text())
        .contains("December 2021, is issued once it is closed through 31 January 2022")
        .doesNotContain("pyramid");
  }

  @Test
  void anEmptyRegisterHasAReportToo() throws IOException {
    register.closeThrough("2022-01-31");

    assertThat(report().html()).contains("No release has any residents.").doesNotContain("NaN");
  }

  @Test
  void withoutFactsTheReportSaysWhatOvercoverageNeeds() throws IOException {
    register.closeThrough("2022-01-31");

    assertThat(report().select("#overcoverage-missing").text())
        .contains("needs a whole year", "yearly facts");
    assertThat(exported("overcoverage.csv"))
        .containsExactly(
            "year,population,original,adjusted,suspected,estimated,status,nowcast,nowcast_low,nowcast_high,note");
  }
}
