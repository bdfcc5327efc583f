package popreg.intake.published;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import popreg.demography.lifetable.AgeCounts;
import popreg.demography.lifetable.AgeSpan;
import popreg.demography.lifetable.GroupedCounts;
import popreg.demography.lifetable.LifeTable;
import popreg.intake.tabular.Mapping;
import popreg.register.RefusedException;
import popreg.register.Sex;

class CountsFilesTest {
  private static final LifeTable.Scope COUNTRY = new LifeTable.Scope("", "00", "all");

  @TempDir Path directory;

  private CountsFiles read(String text, int startAge) throws IOException {
    return new CountsFiles(
        List.of(Files.writeString(directory.resolve("counts.csv"), text)), Mapping.NONE, startAge);
  }

  private CountsFiles read(String text) throws IOException {
    return read(text, 0);
  }

  @Test
  void whatIsNotGivenHasItsDefault() throws IOException {
    CountsFiles file = read("sex,age,mean_population,deaths\nF,0 år,100.5,3\nF,110+ år,1,-\n");

    assertThat(file.tables().get(COUNTRY).get(Sex.F))
        .isEqualTo(
            new GroupedCounts(
                new TreeMap<>(
                    Map.of(
                        AgeSpan.single(0),
                        new AgeCounts(100.5, 3, 1.5),
                        AgeSpan.from(110),
                        new AgeCounts(1, 0, 0))),
                null,
                0.13,
                ""));
  }

  @Test
  void anExportedTableThatBeginsAboveTheStartAgeIsPassedOverWhole() throws IOException {
    String text =
        "group,sex,age,mean_population,deaths,open_age\nall,F,94,9,1,\nsome,F,94,9,1,\nsome,F,95,9,1,95+\n";

    assertThat(read(text).tables().keySet())
        .extracting(LifeTable.Scope::group)
        .containsExactly("all");
    assertThat(read(text).notes()).singleElement().asString().contains("passed over");
    assertThat(read(text, 94).tables().get(new LifeTable.Scope("", "00", "some")).get(Sex.F).ages())
        .containsKey(AgeSpan.from(95));
  }

  @Test
  void eachYearAndRegionIsATable() throws IOException {
    CountsFiles file =
        read(
            "year,region,sex,age,mean_population,deaths,births,a0\n2019.0,01,M,0,9,1,1.0E+01,0.2\n2018,01,M,0,8,1,,\n");

    assertThat(file.tables().keySet())
        .extracting(LifeTable.Scope::period)
        .containsExactly("2018", "2019");
    assertThat(file.tables().get(new LifeTable.Scope("2019", "01", "all")).get(Sex.M))
        .extracting(GroupedCounts::births, GroupedCounts::a0)
        .containsExactly(10.0, 0.2);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0 1 5 10 15 20                                                  | [0, 1-4, 5-9, 10-14, 15-19, 20+]
      under_1_year 1–4_år 5_to_9 10_år_och_äldre                      | [0, 1-4, 5-9, 10+]
      Y_LT1 Y1 2.0 3-w                                                | [0, 1, 2, 3+]
      """)
  void agesMayBeGroups(String labels, String spans) throws IOException {
    String rows =
        Stream.of(labels.split(" "))
            .map(age -> "F," + (age.startsWith("Y") ? age : age.replace('_', ' ')) + ",9,1\n")
            .collect(Collectors.joining());

    assertThat(
            read("sex,age,mean_population,deaths\n" + rows)
                .tables()
                .get(COUNTRY)
                .get(Sex.F)
                .ages()
                .keySet())
        .hasToString(spans);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      F,1,10,1,0       | age 1 comes twice
      X,2,10,1,0       | is not F or M
      F,0-4,10,1,0     | the ages 0-4 and 1 overlap
      F,04-jan,10,1,0  | a group such as 5-9
      F,2,-10,1,0      | is not a number of zero or more
      F,2,ten,1,0      | is not a number of zero or more
      F,2,10,1,2       | is more than deaths
      F,2,10           | 3 fields
      """)
  void oneBadRowRefusesTheFile(String row, String why) {
    assertThatThrownBy(
            () -> read("sex,age,mean_population,deaths,deaths_after_birthday\nF,1,10,1,0\n" + row))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("counts.csv, line 3", why);
  }
}
