package popreg.annual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import popreg.demography.overcoverage.Mark;
import popreg.demography.overcoverage.MarkedResident;
import popreg.demography.overcoverage.OvercoverageRule;
import popreg.demography.overcoverage.Verdict;
import popreg.register.Fingerprint;
import popreg.warehouse.AnnualRegisters;

/**
 * Each rule and variable, from notifications and facts to the year 2019, whose price base amount is
 * 46,500.
 */
class OvercoverageRulesTest {
  private static final String COUPLE = "partner=OTHER; other partner=ME";

  /** The rule, whether it fires, and a {@linkplain Stories story}. */
  private static final String RULES =
      """
      1 fires 2019 commuter=yes
      1 not 2018..2020 commuter=yes; 2019 commuter=no
      2 fires 2019 credits=10.5
      2 not 2019 credits=10
      3 fires 2020; 2021-01-01 death
      3 not 2021-01-01 death
      4 fires 2016..2021; 2016-03-01 move; 2017-03-01 marriage; 2021-03-01 citizenship citizenship=SE
      4 not 2016..2021; 2016-03-01 move; 2017-03-01 marriage; 2021-03-01 widowhood; 2022-03-01 move
      4 not 2016..2020; 2016-03-01 move; 2017-03-01 move; 2018-03-01 move
      5 fires COUPLE; other 2019 job_seeker=yes
      5 fires COUPLE; other protected=yes
      5 fires COUPLE; other 2019-03-01 citizenship citizenship=FI
      5 not COUPLE; other 2019 income=46499
      5 not other 2019 job_seeker=yes
      6 fires address_type=municipality_only
      6 not 2020-01-01 move address_type=municipality_only
      7 fires 2020; 2021-03-01 move dwelling=1102
      7 not 2020-12-31 move municipality=0380
      7 not property=
      8 fires citizenship=FI birth_date=1950-05-05 immigration_date=2010-05-05
      8 not citizenship=FI birth_date=1950-05-05 immigration_date=2010-05-04
      8 not citizenship=unknown birth_date=1950-05-05 immigration_date=2010-05-05
      9 fires grounds=means
      9 fires grounds=pensioner
      9 not grounds=other
      10 fires 2019 capital_income=93000
      10 not 2019 capital_income=92999; COUPLE; other 2019 capital_income=93000
      11 fires COUPLE; other 2019 income=40000 capital_income=6501
      11 not COUPLE; other 2019 income=40000 capital_income=6500; 2019 capital_income=90000
      12 fires COUPLE; other 2019 capital_income=1
      12 not COUPLE; other 2019 income=0.1 capital_income=0.2; 2019 capital_income=-0.3
      13 fires 2020-12-31 emigration
      13 not 2021-01-01 emigration
      14 fires citizenship=stateless; 2017 studying=yes credits=0.5; 2018
      14 fires absent; 2018 credits=1; 2019-02-01 resident citizenship=IN
      14 not birth_country=IN; 2018 studying=yes credits=30
      14 not citizenship=IN; 2017 studying=yes credits=30
      15 fires grounds=study
      15 not grounds=study; 2019 credits=0.5
      16 fires absent; 2018-12-31 immigration mother=OTHER; other 2019-12-31 emigration
      16 not absent; 2018-12-31 immigration mother=OTHER; other property=Q
      16 not absent; 2018-12-31 immigration; other property=Q father=ME
      16 not 2018-12-31 immigration
      17 fires absent; 2017-12-31 immigration; 2018 income=45500
      17 not absent; 2017-12-31 immigration; 2018 income=45499 employed=yes
      17 not absent; 2018-01-01 immigration
      18 fires 2020-03-01 move property=Q; 2020 income=47300
      18 not 2020-03-01 move property=Q; 2020 income=47299
      18 not 2020-03-01 move dwelling=1102
      19 fires 2019-03-01 move address_type=unknown
      19 not 2020-01-01 move address_type=unknown
      20 fires 2019-12-01 emigration notified=2020-02-01
      20 fires 2020-03-01 deregistration
      20 not 2020-01-01 emigration notified=2020-02-01
      20 not 2020-03-01 deregistration; other absent; other 2020-03-01 resident previous=ME
      20 not 2020..2023
      21 fires 2018 income=1 employed=yes
      21 not 2019 income=1
      21 not 2018 capital_income=1 employed=yes
      22 fires birth_country=unknown; COUPLE; other 2019-06-01 emigration
      22 fires citizenship=FI; COUPLE; other 2019-06-01 emigration
      22 not birth_country=; COUPLE; other 2019-06-01 emigration
      22 not birth_country=FI; COUPLE; other 2018-12-31 emigration
      23 fires mother=OTHER; other birth_date=1930-01-01; other 2019-06-01 move property=Q
      23 not COUPLE; other birth_date=1960-05-06; other 2019-06-01 move property=Q
      23 not mother=OTHER; other birth_date=1930-01-01; 2019-06-01 move address_type=unknown property=
      24 fires grounds=work
      24 not 2020-01-01 update grounds=work
      25 fires 2018-05-01 death id=d; 2019-02-01 annulment corrects=d notified=2019-02-01
      25 not 2018-05-01 death id=d; 2019-01-31 annulment corrects=d notified=2019-01-31
      26 fires 2019-06-01 emigration notified=2020-02-01; 2022-03-01 immigration
      26 fires 2019-06-01 emigration notified=2020-02-01; 2022-03-01 immigration id=b; 2022-03-01 emigration id=a
      26 not 2022-03-01 immigration
      26 not 2022-03-01 immigration id=a; 2022-03-01 emigration id=b
      27 fires 2017-03-01 emigration; 2018-03-01 resident
      27 not 2017-03-01 emigration; 2018-03-01 immigration
      27 not absent; 2017-03-01 immigration id=a; 2017-03-01 immigration id=b; 2017-03-01 emigration id=c
      27 not 2017-03-01 emigration id=b; 2017-03-01 immigration id=a
      """;

  /** The marks, and a story. */
  private static final String VARIABLES =
      """
      original adjusted suspected | 2019 employed=no
      original adjusted suspected | 2019-03-01 stillbirth
      original adjusted suspected | 2019-03-01 update municipality=0380
      adjusted suspected | 2019-03-01 widowhood
      adjusted suspected | 2019-03-01 move address_type=unknown
      adjusted suspected | 2019 capital_income=-5
      original suspected | grounds=pensioner
      original | protected=yes
      suspected | COUPLE; other 2019 income=46000; 2019 income=499
      none | COUPLE; other 2019 income=46000; 2019 income=500
      none | 2019 studying=yes
      none | 2019-03-01 move
      none | 2019-03-01 divorce
      none | absent; 2019-03-01 birth
      none | absent; other 2019-01-05 move; other 2019-03-01 deregistration; 2019-03-01 resident previous=OTHER
      """;

  @TempDir static Path directory;
  private static SealedRegister register;
  private static AnnualRegisters years;

  static Stream<Arguments> rules() {
    return RULES
        .lines()
        .map(line -> line.split(" ", 3))
        .map(parts -> Arguments.of(Integer.valueOf(parts[0]), parts[1], parts[2]));
  }

  static Stream<Arguments> variables() {
    return VARIABLES.lines().map(line -> Arguments.of((Object[]) line.split(" \\| ")));
  }

  private static String personOf(String story) {
    return "p" + Fingerprint.of(story, 6);
  }

  @BeforeAll
  static void seal() throws IOException {
    register = new SealedRegister(directory, 2015);
    Stories stories = new Stories(register);
    Stream.concat(rules(), variables())
        .map(row -> (String) row.get()[row.get().length - 1])
        .distinct()
        .forEach(story -> stories.tell(personOf(story), story.replace("COUPLE", COUPLE)));
    stories.deliver(year -> true);
    years = register.sealThrough(2023);
  }

  @AfterAll
  static void stop() {
    register.close();
  }

  private static Optional<MarkedResident> in2019(String story) {
    return years.markings(personOf(story)).stream()
        .filter(marking -> marking.year() == 2019)
        .findFirst();
  }

  @ParameterizedTest(name = "rule {0} {1}: {2}")
  @MethodSource("rules")
  void aRuleFiresOnlyWhereItShould(int rule, String outcome, String story) {
    Verdict verdict = in2019(story).orElseThrow().verdict();

    assertThat(verdict.fired().stream().anyMatch(fired -> fired.number() == rule))
        .as("of %s", verdict)
        .isEqualTo(outcome.equals("fires"));
  }

  @Test
  void everyRuleIsTriedBothWays() {
    assertThat(rules().map(row -> row.get()[0] + " " + row.get()[1]).distinct())
        .hasSize(2 * OvercoverageRule.values().length);
  }

  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource("variables")
  void eachVariableHasItsOwnIdeaOfATrace(String marks, String story) {
    assertThat(
            in2019(story)
                .map(
                    marking ->
                        Stream.of(Mark.ORIGINAL, Mark.ADJUSTED, Mark.SUSPECTED)
                            .filter(marking::has)
                            .map(Mark::code)
                            .collect(Collectors.joining(" ")))
                .orElse("none"))
        .isEqualTo(marks);
  }
}
