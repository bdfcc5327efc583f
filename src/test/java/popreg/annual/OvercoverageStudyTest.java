package popreg.annual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.overcoverage.MarkedResident;
import popreg.demography.overcoverage.OvercoverageEffect;
import popreg.demography.overcoverage.OvercoverageEffects;
import popreg.formats.TableFormat;
import popreg.formats.Written;
import popreg.register.Draft;
import popreg.register.Sex;
import popreg.tables.Catalogue;
import popreg.tables.Cube;
import popreg.tables.Precision;
import popreg.tables.Query;
import popreg.tables.Tables;
import popreg.warehouse.AnnualRegisters;
import popreg.warehouse.TestWarehouse;

/** Which years are studied, what settings do, and what is published beside the estimate. */
class OvercoverageStudyTest {
  @TempDir Path directory;
  private SealedRegister register;
  private Stories stories;

  @BeforeEach
  void open() {
    register = new SealedRegister(directory, 2015);
    stories = new Stories(register);
  }

  @AfterEach
  void close() {
    register.close();
  }

  private static List<String> statuses(AnnualRegisters years) {
    return years.study().years().stream()
        .map(year -> year.year() + " " + year.status().code())
        .toList();
  }

  private List<String> estimatedIn2019() throws IOException {
    register.sealThrough(2020);
    return register.marked(2019, "estimated", "person");
  }

  @Test
  void aLaterYearRevisesAnEarlierOneAndNoRuleLooksAcrossAGap() throws IOException {
    stories.tell("anna", "2019");
    stories.deliver(year -> year != 2020);
    register.deliver("person,year,education\nanna,2020,3\n");
    AnnualRegisters years = register.sealThrough(2021);

    assertThat(statuses(years))
        .containsExactly(
            "2016 low", "2017 settled", "2018 settled", "2019 provisional", "2021 provisional");
    assertThat(years.study().missing().messages(years.years()))
        .singleElement()
        .asString()
        .contains("lacks yearly facts for 2020.");
    assertThat(years.study().year(2019).orElseThrow().note())
        .contains("Likely too high: 2020 is no study year", "No nowcast");
    assertThat(register.marked(2019, "true", "rules, estimated")).containsExactly("21 true");

    stories.deliver(year -> year == 2020);
    assertThat(statuses(register.sealThrough(2021))).contains("2019 settled", "2020 provisional");
    assertThat(register.marked(2019, "true", "rules, estimated")).containsExactly("7 21 false");
  }

  @Test
  void aTieIsNoOvercoverageButNoRuleIsAndSettingsMoveBoth() throws IOException {
    stories.tell("no-rule", "2018 studying=yes; 2020");
    stories.tell("tie", "2019 capital_income=5; 2020");
    stories.tell("low-pay", "2019 income=46500; 2020; grounds=work");
    stories.deliver(year -> true);
    assertThat(estimatedIn2019()).containsExactly("no-rule");

    register.deliver("setting,value\nWeight 21,1.5\nincome_threshold,1.1\n");
    assertThat(estimatedIn2019()).containsExactly("low-pay", "no-rule", "tie");

    register.deliver("setting,value\nweight_12,1.5\nprice_base_amount_2019,42000\n");
    assertThat(estimatedIn2019()).containsExactly("no-rule");
  }

  @Test
  void aYearWithoutAPriceBaseAmountSaysHowToAddIt() throws IOException {
    try (SealedRegister old =
        new SealedRegister(Files.createDirectory(directory.resolve("old")), 1988)) {
      old.receive(Draft.resident("anna", "1988-12-31"));
      old.deliver("person,year,income\nanna,1989,0\nanna,1990,0\n");
      AnnualRegisters years = old.sealThrough(1990);

      assertThat(statuses(years)).containsExactly("1990 provisional");
      assertThat(years.study().missing().amountMessage().orElseThrow())
          .contains("for 1989.", "setting,value", "price_base_amount_1989,");
      assertThat(years.study().years().get(0).note())
          .contains(
              "column for employed, studying, job_seeker.",
              "most residents left no trace",
              "no property");

      old.deliver("setting,value\nprice_base_amount_1989,27900\n");
      assertThat(statuses(old.sealThrough(1990)))
          .containsExactly("1989 provisional", "1990 provisional");
    }
  }

  @Test
  void aPersonIsOneAcrossNumbersButTwoNumbersAtOnceAreTwoResidents() throws IOException {
    stories.tell(
        "anna",
        "2018; 2019-03-01 deregistration; other absent; other 2018; other 2019-03-01 resident previous=ME");
    stories.tell(
        "bo",
        "2020-03-01 deregistration; other absent; other 2019-03-01 resident previous=ME; other 2019 employed=yes");
    stories.deliver(year -> true);
    AnnualRegisters years = register.sealThrough(2020);

    assertThat(register.marked(2019, "true", "person, inactive_from, rules, estimated"))
        .containsExactly("anna-other 2018 7 21 false", "bo 2019 20 true");
    assertThat(years.markings("anna-other"))
        .extracting(MarkedResident::number)
        .containsExactly("anna", "anna-other");
  }

  /** Four women born in Poland, one of whom has left; one dies in 2019 and one gives birth. */
  private AnnualRegisters fourWomen() throws IOException {
    String polish = "birth_country=PL birth_date=1989-01-01; 2019 employed=yes";
    stories.tell("gone", polish + "; grounds=work; 2018..2023");
    stories.tell("dead", polish + "; 2019-06-01 death");
    stories.tell(
        "mother", polish + "; other absent; other 2019-06-01 birth birth_country=SE mother=ME");
    stories.tell("fourth", polish);
    stories.deliver(year -> year >= 2018);
    return register.sealThrough(2019);
  }

  @Test
  void effectsChangeThePopulationsAndLeaveDeathsAndBirths() throws IOException {
    AnnualRegisters years = fourWomen();
    List<OvercoverageEffect> effects = OvercoverageEffects.of(years, 2019, Disclosure.EXACT);

    assertThat(effects)
        .filteredOn(
            effect ->
                effect.birthRegion().equals("europe")
                    && effect.sex() == Sex.F
                    && effect.official() != null)
        .map(
            effect ->
                String.format(
                    Locale.ROOT,
                    "%s %s %.2f %.2f",
                    effect.measure().code(),
                    effect.ages(),
                    effect.official(),
                    effect.withoutOvercoverage()))
        .containsExactly(
            "population  3.00 2.00",
            "death_rate  285.71 400.00",
            "death_rate 25-29 0.00 0.00",
            "death_rate 30-34 666.67 1000.00",
            "total_fertility  0.29 0.40");
    assertThat(effects)
        .map(OvercoverageEffect::birthRegion)
        .containsOnly("all", "abroad", "home", "europe");
    assertThat(OvercoverageEffects.of(years, 2018, Disclosure.EXACT))
        .map(OvercoverageEffect::measure)
        .containsOnly(OvercoverageEffect.Quantity.POPULATION);
  }

  @Test
  void aTableHasEveryVariableAndTheRateInEveryFormat() throws IOException {
    fourWomen();
    Query query =
        Query.parse(
            Catalogue.OVERCOVERAGE,
            List.of("birth_region"),
            List.of("birth_region=nordic,europe"),
            List.of(),
            false);
    Cube table;
    try (TestWarehouse warehouse = new TestWarehouse(directory)) {
      table =
          new Tables(warehouse.add(register).publish(), Precision.EXACT)
              .cube(query.in(List.of(2019)));
    }

    assertThat(Written.text(table, TableFormat.CSV))
        .isEqualTo(
            """
        year,birth_region,population,original,adjusted,suspected,estimated,estimated_per_cent
        2019,nordic,0,0,0,0,0,
        2019,europe,3,1,1,1,1,33.33
        """);
    assertThat(Written.text(table, TableFormat.TEXT))
        .containsPattern("nordic( +0){5} +–\neurope +3( +1){4} +33.33\n");
    assertThat(Written.text(table, TableFormat.JSON_STAT))
        .contains("[0,0,0,0,0,null,3,1,1,1,1,33.33]");
    assertThat(Written.text(table, TableFormat.PX))
        .contains("0 0 0 0 0 \".\" \r\n3 1 1 1 1 33.33 \r\n");
    assertThat(Written.workbook(table).get("xl/worksheets/sheet1.xml").select("c[t=n]").eachText())
        .endsWith("0", "3", "1", "1", "1", "1", "33.33");
  }
}
