package popreg.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import popreg.register.Draft;
import popreg.register.Notification;
import popreg.register.NotificationReader;
import popreg.register.Origin;
import popreg.register.Rejection;
import popreg.register.Sex;
import popreg.register.supplement.AreaKeyEntry;
import popreg.register.supplement.AsylumCount;
import popreg.register.supplement.Education;
import popreg.register.supplement.Fact;
import popreg.register.supplement.RegionDetails;
import popreg.register.supplement.Supplement;
import popreg.register.supplement.YearlyFacts;

class SupplementRowParserTest {
  @TempDir Path directory;
  private final List<Supplement> accepted = new ArrayList<>();
  private final List<Rejection> rejected = new ArrayList<>();

  /** A slash ends a line. */
  private void read(String text) throws IOException {
    Delivery.of(List.of(Files.writeString(directory.resolve("in.csv"), text.replace('/', '\n'))))
        .read(
            1,
            new NotificationReader("SE", Draft.TODAY),
            new InputFile.Listener() {
              @Override
              public void accept(
                  Notification notification, Origin origin, Supplier<Map<String, String>> cells) {
                throw new AssertionError("Taken for notifications");
              }

              @Override
              public void accept(Supplement supplement, Origin origin) {
                accepted.add(supplement);
              }

              @Override
              public void reject(Rejection rejection) {
                rejected.add(rejection);
              }
            });
  }

  @Test
  void eachKindIsKnownByItsColumns() throws IOException {
    read("Year;Person;Capital income;Job-seeker;Credits/2020.0;anna;-1.5E3;YES;");
    read(
        "month,citizenship,sex,age,asylum_seekers/2020-03-01,sy,f,17,12/2020M04,stateless,unknown,,0");
    read("municipality,name,county/0301,Oslo,03");

    assertThat(rejected).isEmpty();
    assertThat(accepted)
        .containsExactly(
            new YearlyFacts(
                "anna",
                2020,
                Set.of(Fact.CAPITAL_INCOME, Fact.JOB_SEEKER, Fact.CREDITS),
                null,
                null,
                -1500.0,
                null,
                null,
                true,
                null,
                null,
                null),
            new AsylumCount(YearMonth.of(2020, 3), "SY", Sex.F, 17, 12),
            new AsylumCount(YearMonth.of(2020, 4), "stateless", null, null, 0),
            new RegionDetails("0301", "Oslo", "03", null, null));
  }

  @ParameterizedTest
  @CsvSource({
    "1, COMPULSORY",
    "2, COMPULSORY",
    "3, UPPER_SECONDARY",
    "4.0, UPPER_SECONDARY",
    "5, POST_SECONDARY",
    "7, POST_SECONDARY",
    "Upper secondary, UPPER_SECONDARY",
    "unknown,"
  })
  void educationIsAWordOrASunLevel(String text, Education level) throws IOException {
    read("person,year,education/anna,2020," + text);

    assertThat(((YearlyFacts) accepted.get(0)).education()).isEqualTo(level);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      person,year,education/a,2020,8                   | 2 | a SUN level from 1 to 7
      person,year,income/a,2020,much                   | 2 | income 'much' is not a number
      person,year,income/a,2020.5,1                    | 2 | year is not a whole number
      person,year,income/a,2026,1                      | 2 | from 1500 to 2025
      person,year,income/,2020,1                       | 2 | person is missing
      person,year,employed/a,2020,maybe                | 2 | is not yes or no
      month,asylum_seekers/2020-13,1                   | 2 | write it as YYYY-MM
      month,asylum_seekers/2025-07,1                   | 2 | is after today
      month,asylum_seekers/2020-01,-1                  | 2 | not a whole number from 0
      month,age,asylum_seekers/2020-01,0-6,1           | 2 | age '0-6' is not a whole number
      month,sex,asylum_seekers/2020-01,F,1/2020-01,f,2 | 3 | line 2 has the same month
      municipality,county/1,00                         | 2 | the country's code
      month,asylum_seekers/2020-01,12.000              | 2 | may separate thousands
          person,year,income/a,2020,437.500                | 2 | may separate thousands
          municipality,area/Total,9                        | 2 | a row of totals
          municipality,area/1,0                            | 2 | area is not above zero
      municipality,name/1,a/1,b                        | 3 | line 2 has the same municipality
      setting,value/weight_28,1                        | 2 | or one of weight_1 to weight_27
      setting,value/weight_1,-1                        | 2 | a weight from 0 to 1000
      setting,value/weight_1,                          | 2 | value is missing
      setting,value/income_threshold,46500             | 2 | in price base amounts
      setting,value/price_base_amount_2027,60          | 2 | such as 59200
      setting,value/price_base_amount_2027,60.000      | 2 | may separate thousands
      setting,value/weight_1,1/Weight 1,2              | 3 | line 2 has the same setting
      """)
  void aBadRowIsRejectedWithItsLine(String text, long line, String reason) throws IOException {
    read(text);

    assertThat(rejected)
        .singleElement()
        .satisfies(
            rejection -> {
              assertThat(rejection.origin().line()).isEqualTo(line);
              assertThat(rejection.reason()).contains(reason);
            });
  }

  @Test
  void keysAreaIsACodeAndItsDivisionAName() throws IOException {
    read(
        "Kommun;Fastighet;Indelning;Område;Namn/180;Ek 1:2;Skolområde;0110;Norr/0180;Ek 1:2;DeSO;0180c1010;/0180;Ek 1:2;key-code;1.100;/0180;Ek 1:2;deso;0180C1010;");

    assertThat(rejected).isEmpty();
    assertThat(accepted)
        .containsExactly(
            new AreaKeyEntry("0180", "Ek 1:2", "skolområde", "0110", "Norr", false),
            new AreaKeyEntry("0180", "Ek 1:2", "deso", "0180C1010", null, false),
            new AreaKeyEntry("0180", "Ek 1:2", "key_code", "1.100", null, false),
            new AreaKeyEntry("0180", "Ek 1:2", "deso", "0180C1010", null, false));
  }

  @Test
  void keyRowThatConflictsOrLacksACellIsRejected() throws IOException {
    read(
        "municipality,property,division,area/0180,a,school,1/0180,a,school,2/0180,b,school,/0180,,school,1/0180,c,x\"; --,1");

    assertThat(accepted).hasSize(1);
    assertThat(rejected)
        .map(rejection -> rejection.reason().substring(0, 15))
        .containsExactly(
            "an earlier line", "area is missing", "property is mis", "division 'x\"; -");
    assertThatThrownBy(() -> read("municipality,property,school/0180,a,1"))
        .hasMessageContaining("lacks the columns division, area");
  }

  @Test
  void mendedKeyRowAddsToTheKeyBesideAMendedRegion() throws IOException {
    read(
        "file,line,reason,municipality,property,division,area/key.csv,3,why,0180,a,school,01/regions.csv,2,why,0380,,,12.5");

    assertThat(accepted)
        .containsExactly(
            new AreaKeyEntry("0180", "a", "school", "01", null, true),
            new RegionDetails("0380", null, null, null, 12.5));
  }
}
