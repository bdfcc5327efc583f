package popreg.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.intake.tabular.Mapping;
import popreg.intake.values.DecimalSign;
import popreg.register.Notification;
import popreg.register.RefusedException;
import popreg.register.Sex;
import popreg.register.supplement.AsylumCount;
import popreg.register.supplement.Education;
import popreg.register.supplement.YearlyFacts;

/**
 * Values that a cell alone does not settle, as other programs write them. A slash and a space end a
 * line.
 */
class CellValuesTest {
  @TempDir Path directory;

  private Path saved(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text.replace("/ ", "\n"));
  }

  private RecordingListener read(String text) throws IOException {
    return RecordingListener.of(saved("in.csv", text));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      45291                            | 2023-12-31
      45291,75                         | 2023-12-31
      31DEC2023                        | 2023-12-31
      31DEC2023:00:00:00               | 2023-12-31
      31\u00A0december\u00A02023       | 2023-12-31
      den 31 december 2023             | 2023-12-31
      Sunday, December 31st, 2023      | 2023-12-31
      12/31/2023 12:00\u202FAM         | 2023-12-31
      31/12 2023                       | 2023-12-31
      2023–12–31                       | 2023-12-31
      20231231235959                   | 2023-12-31
      2023-12-31 23:59:59.999          | 2023-12-31
      2023-12-31 00:00:00+01           | 2023-12-31
      2023-12-31T00:00:00.000Z         | 2023-12-31
      1703980800000                    | 2023-12-31
      2022-12-31T23:00:00Z             | 2023-01-01
      2022-12-31T22:59:59Z             | 2022-12-31
      2023-06-30 22:00:00 UTC          | 2023-07-01
      2022-12-31T19:30:00-0500         | 2023-01-01
      12/31/2022 11:30 PM +00:00       | 2023-01-01
      2023-01-01T00:30:00+05:30        | 2022-12-31
      """)
  void aDate(String written, LocalDate day) throws IOException {
    assertThat(read("person;type;date/ a;death;" + written).notifications)
        .extracting(Notification::date)
        .containsExactly(day);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "23-12-31",
        "31-Dec-23",
        "231231",
        "2023",
        "19722",
        "23375",
        "2023-02-30T10:00Z",
        "2023-01-+5",
        "2023-+1-05",
        "198001022386"
      })
  void aDateThatCouldBeAnotherIsRejected(String written) throws IOException {
    assertThat(read("person;type;date/ a;death;" + written).reasons())
        .singleElement()
        .asString()
        .contains("write it as YYYY-MM-DD");
  }

  @Test
  void anInstantCountsInTheRegistersTimeZoneButMidnightUtcIsADate() throws IOException {
    Path file =
        saved(
            "in.csv",
            "person,type,date/ a,death,2023-01-01T00:00:00Z/ b,death,2023-01-01T02:00:00Z/ c,death,2022-12-31T22:30:00Z");

    assertThat(
            new RecordingListener("US")
                .read(Mapping.NONE.with(null, null, ZoneId.of("America/New_York")), file)
                .notifications)
        .extracting(news -> news.date().getYear())
        .containsExactly(2023, 2022, 2022);
    assertThat(new RecordingListener("FI").read(Mapping.NONE, file).notifications)
        .extracting(news -> news.date().getYear())
        .containsExactly(2023, 2023, 2023);
    assertThat(new RecordingListener("US").read(Mapping.NONE, file).warnings)
        .hasSize(2)
        .allMatch(warning -> warning.contains("--time-zone"));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      person,type,date,birth_country,mother/ a,update,2023-01-01,NA,NA                                          |
      person,type,date,birth_country,weight/ a,update,2023-01-01,NA,NA/ b,update,2023-01-01,SE,70               |
      person,type,date,birth_country,country/ a,update,2023-01-01,NA,NA                                         |
      person,type,date,birth_country/ a,update,2023-01-01,NA/ b,update,2023-01-01,Sverige                       |
      "person","type","date","birth_country"/ "a","update",2023-01-01,NA/ "b","update",2023-01-01,"SE"          |
      "person","type","date","birth_country"/ "a","update",2023-01-01,"NA"                                      | NA
      person,type,date,birth_country,mother/ a,update,2023-01-01,NA,/ b,update,2023-01-01,SE,NULL               | NA
      """)
  void naIsNamibiaOnlyInAFileThatDoesNotUseItForMissing(String text, String country)
      throws IOException {
    RecordingListener taken = read(text);

    assertThat(taken.notifications.get(0).personal().birthCountry()).isEqualTo(country);
    assertThat(taken.warnings)
        .singleElement()
        .asString()
        .contains(country == null ? "is read as missing" : "is read as Namibia");
  }

  @Test
  void missingValuesGiveTheRowThatHasEmptyCells() throws IOException {
    String header =
        "id,person,type,date,notified,corrects,birth_date,sex,mother,protected,immigration_date,municipality,property,dwelling/ ";

    assertThat(
            read(header
                    + "NA,a,resident,2023-12-31,NaT,nan,1960-05-05,F,NULL,.,0000-00-00,#N/A,None,\\N")
                .notifications)
        .hasSize(1)
        .isEqualTo(read(header + ",a,resident,2023-12-31,,,1960-05-05,F,,,,,,").notifications);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      60.001 15.450 1.809 977 | 60001
      60,001 15,450 1,809 977 | 60001
      60.001 1.234.567        | 60001
      60.001 0,5              | 60001
      60.001 0.5              | 60.001
      60,001 12,25            | 60.001
      (1200)                  | -1200
      1200-                   | -1200
      1200:-                  | 1200
      60.001 15.451 1.809 977 |
      60.001 15.450 1.809     |
      """)
  void theFileMustProveItsThousandsSign(String column, Double first) throws IOException {
    RecordingListener taken =
        read("person;year;income/ a;2023;" + column.replace(" ", "/ b;2023;"));

    if (first == null) {
      assertThat(taken.reasons())
          .first()
          .asString()
          .contains("may separate thousands or decimals", "--decimal-sign");
    } else {
      assertThat(((YearlyFacts) taken.supplements.get(0)).income()).isEqualTo(first);
    }
  }

  @Test
  void theUserCanSayWhichSignIsDecimal() throws IOException {
    RecordingListener taken =
        new RecordingListener("SE")
            .read(
                Mapping.NONE.with(null, DecimalSign.COMMA, null),
                saved("in.csv", "person;year;income/ a;2023;60.001"));

    assertThat(((YearlyFacts) taken.supplements.get(0)).income()).isEqualTo(60_001);
  }

  @Test
  void factsAsTheirRegistersCodeThem() throws IOException {
    assertThat(
            read("person;year;income;education;employed/ a;2023;..;337;1.0/ b;2023;1;9;F/ c;2023;1;415;0,0/ d;2023;1;206;T/ e;2023;1;Gymnasial utbildning, 3 år;x")
                .supplements)
        .map(YearlyFacts.class::cast)
        .extracting(YearlyFacts::income, YearlyFacts::education, YearlyFacts::employed)
        .containsExactly(
            tuple(null, Education.UPPER_SECONDARY, true),
            tuple(1.0, null, false),
            tuple(1.0, Education.POST_SECONDARY, false),
            tuple(1.0, Education.COMPULSORY, true),
            tuple(1.0, Education.UPPER_SECONDARY, true));
  }

  @Test
  void aRowThatDisagreesWithItsIdentityNumberGetsAWarning() throws IOException {
    String header = "person,type,date,birth_date,sex/ 198001022386,resident,2023-12-31,";

    assertThat(read(header + "1980-01-02,F").warnings).isEmpty();
    assertThat(read(header + "1980-02-01,F").warnings)
        .singleElement()
        .asString()
        .contains("birth date disagrees");
    assertThat(read(header + "1980-01-02,M").warnings)
        .singleElement()
        .asString()
        .contains("sex disagrees");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2024-01;;;15                                          | 15 | 0
      2024-01;Totalt;Totalt;15                              | 15 | 0
      2024-01;Syrien;;15/ 2024-01;;M;10/ 2024-01;;;15       | 15 | 0
      2024-01;Syrien Summa;;15/ Totalsumma;;;15             | 15 | 0
      2024-01;;;16                                          | 15 | 1
      2024-01;Total;;3                                      | 15 | 1
      2024-01;;;2                                           | 17 | 0
      2024-01;Syrien;okänt;15                               | 30 | 0
      2024-01;Syrien;okänt;2/ 2024-01;Syrien;totalt;17      | 17 | 0
      2024-02;Totalt;;7                                     | 22 | 0
      2024-01;Syrien;;15/ 2024-01;Irak;;2                   | 17 | 0
      2024-01;Irak;F;1/ 2024-01;Irak;NA;1                   | 17 | 0
      2024-02;Syrien;Totalt;4/ 2024-02;Totalt;F;3/ 2024-02;Totalt;M;1/ 2024-02;;;4 | 19 | 0
      2024-02;Syrien;;4/ 2024-02;;F;3/ 2024-02;;M;1         | 19 | 0
      """)
  void aRowOfTotalsIsCheckedAndNotAdded(String more, long seekers, int rejected)
      throws IOException {
    RecordingListener taken =
        read(
            "month;citizenship;sex;asylum_seekers/ 2024-01;Syrien;män;10/ 2024-01;Syrien;kvinnor;5/ "
                + more);

    assertThat(seekers(taken)).isEqualTo(seekers);
    assertThat(taken.reasons())
        .hasSize(rejected)
        .allMatch(reason -> reason.contains("its parts sum to 15"));
  }

  private static long seekers(RecordingListener taken) {
    Map<String, Long> latest = new HashMap<>();
    taken.supplements.stream()
        .map(AsylumCount.class::cast)
        .forEach(count -> latest.put(count.key(), count.seekers()));
    return latest.values().stream().mapToLong(Long::longValue).sum();
  }

  @Test
  void totalsMayStandInATableOfTheirOwn() throws IOException {
    assertThat(
            seekers(
                RecordingListener.of(
                    saved("a.csv", "month,asylum_seekers/ jan 2024,15"),
                    saved("b.csv", "month,sex,asylum_seekers/ 2024M01,F,10/ 2024M01,M,5"))))
        .isEqualTo(15);
  }

  @Test
  void aMonthThatIsDeliveredAgainByOtherColumnsGetsAWarning() {
    YearMonth month = YearMonth.of(2024, 1);
    AsylumBreakdowns bySex = new AsylumBreakdowns();
    bySex.add(new AsylumCount(month, null, Sex.F, null, 5));
    List<String> notes = new ArrayList<>();

    bySex.warnAgainst(List.of(new AsylumCount(month, null, Sex.M, null, 5)), notes::add);
    assertThat(notes).isEmpty();
    bySex.warnAgainst(List.of(new AsylumCount(month, "SY", null, null, 5)), notes::add);
    assertThat(notes).singleElement().asString().contains("2024-01", "other columns");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Läsmig.txt  | person,type,date/ förklaras här
      about.txt   | Uttag ur registret, i mars.
      guide.pdf   | %PDF-1.4
      pivot.csv   | Kommun;Kön;Antal/ 0180;F;1
      places.csv  | Län;Kommun;Antal/ 01;0180;1
      """)
  void whatComesAlongWithTheDataIsPassedOverWithANote(String name, String text) throws IOException {
    saved("in.csv", "person,type,date/ a,death,2023-01-01");
    Path other = saved(name, text);
    Delivery delivery = Delivery.of(List.of(directory));

    assertThat(delivery.files()).extracting(InputFile::name).containsExactly("in.csv");
    assertThat(delivery.notes())
        .singleElement()
        .asString()
        .contains(other.toString(), "passing over");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "person,date/ a,2023-01-01",
        "Kund,type,date/ a,death,2023-01-01",
        "LopNr,År,Inkomst/ 1,2023,5",
        "a,death,2023-01-01/ b,death,2023-01-01",
        "x;y/ 198001022386;1",
        ""
      })
  void recordsThatCannotBeReadAreNeverPassedOver(String text) throws IOException {
    saved("in.csv", "person,type,date/ a,death,2023-01-01");
    saved("more.csv", text);

    assertThatThrownBy(() -> Delivery.of(List.of(directory)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("more.csv");
  }
}
