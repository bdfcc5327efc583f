package popreg.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import popreg.demography.lifetable.AgeCounts;
import popreg.demography.lifetable.LifeTable;
import popreg.demography.lifetable.MortalityCounts;
import popreg.register.RefusedException;
import popreg.register.Sex;

class CountsFileTest {
  @TempDir Path directory;

  private CountsFile read(String text) throws IOException {
    return CountsFile.read(Files.writeString(directory.resolve("counts.csv"), text), Mapping.NONE);
  }

  @Test
  void whatIsNotGivenHasItsDefault() throws IOException {
    CountsFile file = read("sex,age,mean_population,deaths\nF,0 år,100.5,3\nF,110+ år,1,0\n");

    assertThat(file.tables().get(new LifeTable.Scope("", "00", "all")).get(Sex.F))
        .isEqualTo(
            new MortalityCounts(
                Map.of(0, new AgeCounts(100.5, 3, 1.5), 110, new AgeCounts(1, 0, 0)), null, 0.13));
  }

  @Test
  void anExportedTableWithAnOpenAgeIsPassedOverWhole() throws IOException {
    CountsFile file =
        read(
            "group,sex,age,mean_population,deaths,open_age\nall,F,94,9,1,\nsome,F,94,9,1,\nsome,F,95,9,1,95+\n");

    assertThat(file.tables().keySet()).extracting(LifeTable.Scope::group).containsExactly("all");
    assertThat(file.passedOver()).isTrue();
  }

  @Test
  void eachYearAndRegionIsATable() throws IOException {
    CountsFile file =
        read(
            "year,region,sex,age,mean_population,deaths,births,a0\n2019.0,01,M,0,9,1,1.0E+01,0.2\n2018,01,M,0,8,1,,\n");

    assertThat(file.tables().keySet())
        .extracting(LifeTable.Scope::period)
        .containsExactly("2018", "2019");
    assertThat(file.tables().get(new LifeTable.Scope("2019", "01", "all")).get(Sex.M))
        .extracting(MortalityCounts::births, MortalityCounts::a0)
        .containsExactly(10.0, 0.2);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      F,1,10,1,0    | age 1 comes twice
      X,2,10,1,0    | is not F or M
      F,5-9,10,1,0  | is not a single age
      F,90+,10,1,0  | give each age up to 100
      F,2,-10,1,0   | is not a number of zero or more
      F,2,NaN,1,0   | is not a number of zero or more
      F,2,10,,0     | deaths is missing
      F,2,10,1,2    | is more than deaths
      F,2,10        | 3 fields
      """)
  void oneBadRowRefusesTheFile(String row, String why) {
    assertThatThrownBy(
            () -> read("sex,age,mean_population,deaths,deaths_after_birthday\nF,1,10,1,0\n" + row))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("counts.csv, line 3", why);
  }
}
