package popreg.annual;

import static org.assertj.core.api.Assertions.assertThat;
import static popreg.register.Draft.annulment;
import static popreg.register.Draft.birth;
import static popreg.register.Draft.death;
import static popreg.register.Draft.immigration;
import static popreg.register.Draft.notice;
import static popreg.register.Draft.resident;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.lifetable.RegisterTables;
import popreg.register.Draft;
import popreg.register.Finding;
import popreg.warehouse.AnnualExport;
import popreg.warehouse.DuckDb;

class AnnualRegistersTest {
  @TempDir Path directory;
  private SealedRegister register;

  @BeforeEach
  void start() {
    register = new SealedRegister(directory, 2020);
  }

  @AfterEach
  void stop() {
    register.close();
  }

  private static Draft base(String person, String fields) {
    return resident(person, "2020-12-31").with(fields);
  }

  private static Draft[] renumbering(String earlier, String later, String day, String fields) {
    return new Draft[] {
      notice("deregistration", earlier, day),
      resident(later, day).with("previous=" + earlier + " " + fields)
    };
  }

  @Test
  void aBirthHasItsParentsAsTheyWereOnTheDayAndItsOrder() throws IOException {
    register.receive(
        base("mum", "birth_date=1990-08-01 civil_status=unmarried birth_country=FI"),
        base("dad", "birth_date=1988-02-29 sex=M civil_status=divorced birth_country=SE"),
        base("elder", "birth_date=2015-01-01 mother=mum"),
        death("elder", "2021-01-10"),
        birth("twin1", "2021-02-28").with("mother=mum father=dad birth_country=SE"),
        birth("twin2", "2021-02-28").with("mother=mum"),
        notice("update", "twin2", "2021-04-01").with("father=dad"),
        birth("foundling", "2021-05-01").with("mother=nobody"),
        notice("marriage", "mum", "2021-06-01").with("partner=dad"),
        notice("marriage", "dad", "2021-02-28").with("partner=mum"),
        death("dad", "2021-09-01"));
    register.sealThrough(2021);

    assertThat(
            register.rows(
                AnnualRegister.BIRTHS,
                2021,
                "person, birth_order, mother_age, mother_age_at_year_end, mother_civil_status, mother_birth_country, father_age, father_civil_status"))
        .containsExactly(
            "foundling 1 - - - - - -",
            "twin1 2 30 31 unmarried FI 32 married",
            "twin2 3 30 31 unmarried FI 32 married");
  }

  @Test
  void noBirthHasAnOrderIfTheBaseFileDidNotNameMothers() throws IOException {
    IntStream.range(0, 100)
        .forEach(n -> register.receive(base("child" + n, "birth_date=2015-01-01")));
    register.receive(
        base("mum", "birth_date=1990-08-01"), birth("baby", "2021-03-01").with("mother=mum"));
    register.sealThrough(2021);

    assertThat(register.rows(AnnualRegister.BIRTHS, 2021, "birth_order, mother_age"))
        .containsExactly("- 30");
  }

  @Test
  void backgroundRemembersParentsWhoHaveLeft() throws IOException {
    register.receive(
        base("abroad", "birth_country=SY immigration_date=2015-12-31"),
        base("dead", "birth_country=unknown"),
        base("empty", "sex=F"),
        base("one", "birth_country=SE mother=abroad father=stranger"),
        base("two", "birth_country=SE mother=abroad father=dead"),
        base("zero", "birth_country=SE"),
        death("dead", "2021-03-01"));
    register.sealThrough(2022);

    assertThat(
            register.rows(
                AnnualRegister.POPULATION,
                2022,
                "person, background, background_detail, years_since_immigration"))
        .containsExactly(
            "abroad foreign foreign_born 7",
            "empty - - -",
            "one native one_foreign_born_parent -",
            "two foreign two_foreign_born_parents -",
            "zero native no_foreign_born_parent -");
  }

  @Test
  void someoneWithoutADesoGetsACentralOneOfTheMunicipality() throws IOException {
    register.receive(
        base("a", "deso=0180A0010"),
        base("b", "deso=0180C2020"),
        base("c", "property=P"),
        base("d", "municipality=1480"),
        base("e", "municipality=unknown"));
    register.sealThrough(2020);

    assertThat(register.rows(AnnualRegister.POPULATION, 2020, "deso, deso_imputed"))
        .containsExactly(
            "0180A0010 false", "0180C2020 false", "0180C2020 true", "1480C1010 true", "- false");
  }

  @Test
  void noOneGetsADesoIfTheInputHasNone() throws IOException {
    register.receive(base("a", "property=P"));
    register.sealThrough(2020);

    assertThat(register.rows(AnnualRegister.POPULATION, 2020, "deso")).containsExactly("-");
  }

  @Test
  void householdsNeedAnOrdinaryAddressOnAPropertyInOneMunicipality() throws IOException {
    register.receive(
        base("a", "property=P dwelling=1 partner=b"),
        base("b", "property=P dwelling=1 partner=a sex=M birth_date=1950-01-01"),
        base("c", "property=P dwelling=1 municipality=1480"),
        base("d", "dwelling=1"),
        base("e", "property=P dwelling=1 address_type=municipality_only mother=a"),
        base("f", "property=P"));
    register.sealThrough(2020);

    assertThat(register.rows(AnnualRegister.HOUSEHOLDS, 2020, "household, size, type, imputed"))
        .containsExactly(
            "b 2 cohabiting_no_children false",
            "c 1 single_no_children false",
            "f 1 single_no_children true");
    assertThat(register.rows(AnnualRegister.FAMILIES, 2020, "family, size"))
        .containsExactly("b 2", "c 1", "d 1", "e 1", "f 1");
  }

  @Test
  void relationsAndFactsSurviveTwoChangesOfNumberInAYear() throws IOException {
    register.receive(
        base("a", "property=P partner=man birth_country=FI"),
        base("man", "property=P partner=a sex=M"),
        base("child", "property=P mother=a birth_date=2010-01-01"));
    register.receive(renumbering("a", "b", "2021-03-01", "property=P"));
    register.receive(renumbering("b", "c", "2021-06-01", "property=P"));

    register.receive(birth("baby", "2021-02-01").with("mother=a property=P"));
    register.deliver("person,year,education\nc,2020,compulsory\na,2021,7\n");
    register.sealThrough(2020);
    assertThat(register.rows(AnnualRegister.POPULATION, 2020, "person, education")).contains("a -");
    register.sealThrough(2021);

    assertThat(register.rows(AnnualRegister.POPULATION, 2020, "person, education"))
        .contains("a compulsory");
    assertThat(
            register.rows(
                AnnualRegister.POPULATION,
                2021,
                "person, mother, partner, birth_country, education, family_size"))
        .containsExactly(
            "baby c - - - 4", "c - man FI post_secondary 4", "child c - - - 4", "man - c - - 4");
    assertThat(register.rows(AnnualRegister.BIRTHS, 2021, "mother_age, birth_order"))
        .containsExactly("60 2");
  }

  @Test
  void aNewNumberInheritsTheLastStateOfTheOldOne() throws IOException {
    register.receive(
        base("a", "civil_status=married partner=ex"),
        base("mum", "civil_status=unmarried"),
        birth("baby", "2021-02-01").with("mother=mum"),
        notice("update", "baby", "2021-02-10").with("father=dad"));
    register.receive(renumbering("baby", "baby2", "2021-03-01", "birth_date=2021-02-01"));
    register.receive(renumbering("mum", "mum2", "2021-03-01", "sex=F"));
    register.receive(renumbering("a", "b", "2021-03-01", "sex=F"));
    register.receive(renumbering("b", "c", "2021-09-01", "sex=F"));
    register.receive(
        notice("marriage", "mum2", "2021-06-01"), notice("divorce", "b", "2021-06-01"));
    register.sealThrough(2021);

    assertThat(
            register.rows(AnnualRegister.POPULATION, 2021, "person, father, civil_status, partner"))
        .containsExactly("baby2 dad - -", "c - divorced -", "mum2 - married -");
    assertThat(register.rows(AnnualRegister.BIRTHS, 2021, "father, mother_civil_status"))
        .containsExactly("dad unmarried");
    assertThat(register.rows(AnnualRegister.DIVORCES, 2021, "before_civil_status, before_partner"))
        .containsExactly("married ex");
  }

  @Test
  void aChildThatIsAnnulledAfterItsYearIsFinalIsNoElderSibling() throws IOException {
    register.receive(
        base("mum", "birth_date=1990-01-01"),
        birth("false", "2021-11-01").id("b").with("mother=mum"),
        annulment("false", "b", "2022-03-01"),
        birth("real", "2021-01-01").with("mother=mum"),
        death("real", "2021-12-01").notified("2022-04-01"),
        birth("next", "2022-10-01").with("mother=mum"));
    register.sealThrough(2022);

    assertThat(register.rows(AnnualRegister.BIRTHS, 2022, "birth_order")).containsExactly("2");
  }

  @Test
  void aCircleOfNumbersLosesNoOne() throws IOException {
    register.receive(
        base("a", "previous=b"),
        base("b", "previous=a"),
        base("self", "previous=self"),
        death("a", "2021-05-01"),
        death("b", "2021-05-01"),
        birth("baby", "2021-02-01").with("mother=a"));
    register.sealThrough(2021);

    assertThat(register.rows(AnnualRegister.BIRTHS, 2021, "mother, mother_age"))
        .containsExactly("a 60");
    assertThat(register.rows(AnnualRegister.DEATHS, 2021, "person")).containsExactly("a", "b");
  }

  @Test
  void aLaterDeliveryReplacesOnlyTheFactsThatItHasColumnsFor() throws IOException {
    register.receive(base("a", "sex=F"), base("b", "sex=F"));
    register.deliver(
        "person,year,education,income,employed\na,2020,3,100,yes\nb,2020,1,200,no\nstranger,2020,1,1,no\n");
    register.sealThrough(2020);
    register.deliver("person,year,income,tenure\na,2020,,rented\n");
    register.sealThrough(2020);

    assertThat(
            register.rows(AnnualRegister.POPULATION, 2020, "education, income, employed, tenure"))
        .containsExactly("upper_secondary - true rented", "compulsory 200.0 false -");
  }

  @Test
  void aDeathTakesEducationAndHouseholdFromTheYearEndBefore() throws IOException {
    register.receive(
        base("old", "property=P"),
        immigration("newcomer", "2021-02-01").with("property=Q"),
        death("newcomer", "2021-09-01"));
    register.receive(renumbering("old", "renewed", "2021-03-01", "municipality=1480"));
    register.receive(death("renewed", "2021-09-01"));
    register.sealThrough(2021);
    register.deliver(
        "person,year,education\nold,2020,compulsory\nrenewed,2021,post_secondary\nnewcomer,2020,compulsory\n");
    register.sealThrough(2021);

    assertThat(
            register.rows(
                AnnualRegister.DEATHS, 2021, "person, municipality, education, household_type"))
        .containsExactly("newcomer 0180 - -", "renewed 1480 compulsory single_no_children");
  }

  @Test
  void factsThatCoverFewMarkTheTablesByEducation() throws IOException {
    register.receive(base("a", "sex=F"), base("b", "sex=F"));
    register.deliver("person,year,education\na,2020,1\nb,2020,1\na,2021,1\n");
    Map<String, String> notes = new HashMap<>();
    RegisterTables.of(register.sealThrough(2021), Disclosure.EXACT)
        .forEachPeriod(
            period ->
                period.forEach(made -> notes.put(made.stratum().group(), made.table().note())));

    assertThat(notes.get("compulsory")).contains("Unreliable");
    assertThat(notes.get("all_levels")).doesNotContain("Unreliable");
  }

  @Test
  void implausibleParentsAreWarnedOfUntilTheyArePutRight() throws IOException {
    register.receive(
        base("aged60", "birth_date=1960-03-02"),
        base("aged61", "birth_date=1960-03-01"),
        base("aged11", "birth_date=2009-03-02"),
        base("aged12", "birth_date=2009-03-01"),
        base("elder", "birth_date=1960-03-01 father=aged60"));
    for (String age : List.of("60", "61", "11", "12")) {
      register.receive(birth("of" + age, "2021-03-01").id("b" + age).with("mother=aged" + age));
    }
    register.receive(notice("update", "of11", "2022-02-01").with("mother=aged12"));
    register.sealThrough(2021);
    assertThat(register.warnings())
        .extracting(Finding::key)
        .containsExactlyInAnyOrder(
            "elder\t\tparent_younger_than_child",
            "of11\tb11\tmother_under_12",
            "of61\tb61\tmother_over_60");

    register.sealThrough(2022);
    assertThat(register.warnings())
        .extracting(Finding::person)
        .containsExactlyInAnyOrder("elder", "of61");
  }

  @Test
  void noExportedRegisterHasAKeyAndTheManualNamesEveryColumn() throws IOException {
    register.receive(base("a", "property=P"));
    new AnnualExport(directory.resolve("out")).write(register.sealThrough(2020));
    String manual = Files.readString(Path.of("docs/annual-registers.md"));
    List<String> columns = new ArrayList<>();
    try (DuckDb database = new DuckDb(directory.resolve("scratch"))) {
      for (AnnualRegister each : AnnualRegister.values()) {
        database.query(
            "DESCRIBE FROM "
                + DuckDb.parquet(directory.resolve("out/2020/" + each.code() + ".parquet")),
            row -> columns.add(row.getString(1)));
      }
    }

    assertThat(columns)
        .contains("household_type")
        .noneMatch(name -> name.contains("key"))
        .allMatch(name -> manual.contains("`" + name.replaceFirst("^before_", "") + "`"));
  }
}
