package popreg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Supplements that come after the years are sealed, one process for each command. */
@Tag("slow")
class AnnualIT {

  private static void writeFiles(Program popreg) throws IOException {
    popreg.write(
        "people.csv",
        """
        id,person,type,date,birth_date,sex,municipality,property,mother,previous
        1,anna,resident,2021-12-31,1950-05-05,F,0301,P,,
        1,bo,resident,2021-12-31,1940-08-01,M,0301,Q,anna,
        2,anna,deregistration,2022-03-01,,,,,,
        1,anna2,resident,2022-03-01,1950-05-05,F,0301,P,,anna
        2,anna2,deregistration,2022-04-01,,,,,,
        1,anna3,resident,2022-04-01,1950-05-05,F,0301,P,,anna2
        2,bo,update,2023-02-01,,,,,someone,
        """);
    popreg.write("first.csv", "person,year,education\nanna,2021,1\nbo,2021,1\n");
    popreg.write(
        "second.csv",
        "person,year,education\nanna,2021,6\nanna,2022,6\nbo,2021,6\nbo,2022,6\nbo,2020,8\nBO,2023,6\n");
    popreg.write("regions.csv", "municipality,name,county,county_name\n0301,=Oslo,03,Viken\n");
    popreg.write(
        "asylum.csv",
        "month,citizenship,sex,age,asylum_seekers\n2024-01,SY,F,17,5\n2024-02,SY,F,30,7\n");
    popreg.write("recount.csv", "month,citizenship,sex,age,asylum_seekers\n2024-02,SY,F,30,8\n");
  }

  @Test
  void lateFactsGiveNewVersionsAndTheSameFilesAsTimelyOnes(@TempDir Path directory)
      throws Exception {
    Program popreg = new Program(directory);
    writeFiles(popreg);

    popreg
        .run("ingest people.csv first.csv asylum.csv --country NO --close 2023-01-31")
        .succeeded();
    assertThat(popreg.run("status --json").json().at("/findings/warning").asInt()).isEqualTo(1);
    Program.Result late =
        popreg.run("ingest second.csv regions.csv recount.csv --close 2024-01-31");
    assertThat(late.status()).isEqualTo(3);
    assertThat(late.err())
        .contains("second.csv, line 6: education '8'", "Most facts for 2023 are about no one")
        .doesNotContain("facts for 2022");

    String versions = popreg.run("versions 2022").succeeded().out();
    assertThat(versions)
        .contains(
            "\n1,2022,00,compulsory,F,71,0.5,",
            "\n2,2022,00,compulsory,F,,,,,,,,,,,Withdrawn",
            "\n1,2022,00,post_secondary,F,72,0.5,",
            "\n2,2022,00,all_levels,F,30,")
        .contains("\n1,2022,00,all,F,")
        .doesNotContain("\n2,2022,00,all,F,");
    assertThat(
            popreg
                .run(
                    "table population --year 2022 --by region,education --where education=post_secondary --no-totals --format csv")
                .succeeded()
                .out())
        .contains("2022,03,post_secondary,Viken,2\n2022,0301,post_secondary,'=Oslo,2\n");
    assertThat(popreg.run("table asylum_seekers --by month --json").json().get("value"))
        .hasToString("[5,8,13]");

    JsonNode exported = popreg.run("export --out late --json").json();
    assertThat(exported.at("/findings/warning").asInt()).as("withdrawn by the update").isZero();
    popreg.run(
        "run people.csv second.csv regions.csv --country NO --through 2024-01-31 --out timely");
    for (String file :
        List.of(
            "life-tables.csv",
            "measures.csv",
            "households.csv",
            "findings.csv",
            "annual/2022/population.parquet")) {
      assertThat(directory.resolve("late/" + file))
          .hasSameBinaryContentAs(directory.resolve("timely/" + file));
    }

    popreg.run("export --out late --protect").succeeded();
    try (Stream<Path> files = Files.walk(directory.resolve("late"))) {
      assertThat(files.skip(1))
          .hasSize(15)
          .allSatisfy(file -> assertThat(file).content().doesNotContain("anna"));
    }
  }
}
