package popreg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Facts and settings that come after the closing, one process for each command. */
@Tag("slow")
class OvercoverageIT {

  @Test
  void factsAloneTriggerTheModelAndLaterOnesGiveNewVersions(@TempDir Path directory)
      throws Exception {
    Program popreg = new Program(directory);
    popreg.write(
        "people.csv",
        """
        person,type,date,birth_date,sex,municipality,property,grounds
        anna,resident,1987-12-31,1950-05-05,F,0180,P,
        bo,resident,1987-12-31,1940-08-01,M,0180,Q,work
        """);
    String header = "person,year,income,employed,studying,job_seeker\n";
    popreg.write("first.csv", header + "anna,1989,90000,yes,,\nanna,1990,0,,,\nbo,1990,5,,,\n");
    popreg.write("later.csv", header + "anna,1991,90000,yes,,\n");
    popreg.write("settings.csv", "setting,value\nprice_base_amount_1989,27900\nweight_28,1\n");

    popreg.run("ingest people.csv --close 1992-01-31 --partitions 1").succeeded();
    assertThat(popreg.run("ingest first.csv").succeeded().err())
        .contains("price_base_amount_1989,");
    JsonNode status = popreg.run("status --json").json().get("overcoverage");
    assertThat(status.at("/years/0/estimated").asInt()).isEqualTo(2);
    assertThat(status.at("/missing/0").asText()).contains("lacks yearly facts for 1988, 1991.");

    Program.Result later = popreg.run("ingest later.csv settings.csv");
    assertThat(later.status()).isEqualTo(3);
    assertThat(later.err())
        .contains("settings.csv, line 3: setting 'weight_28' is not")
        .doesNotContain("lacks");
    assertThat(popreg.run("versions overcoverage").succeeded().out().lines().skip(1))
        .map(line -> line.replaceFirst(",,,,.*", ""))
        .containsExactly(
            "1,1991,1989,2,1,1,1,1,low",
            "1,1990,1990,2,1,1,2,2,provisional",
            "2,1991,1990,2,1,1,2,1,provisional",
            "1,1991,1991,2,1,1,1,1,provisional");
    Program.Result projected =
        popreg.run("project --less-overcoverage --until 1992 --totals").succeeded();
    assertThat(projected.err()).contains("less 1 persons of estimated overcoverage");
    assertThat(projected.out()).contains("\n1992,1.00");
    assertThat(popreg.run("person anna").succeeded().out())
        .contains(
            "Overcoverage 1990 (provisional): original, adjusted, suspected\n",
            "Rule  7  staying  weight 2",
            "Weight 1 for having left and 2 for staying");
  }
}
