package popreg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.app.Environment;
import popreg.app.RegisterConnector;
import popreg.app.RegisterLocation;
import popreg.avro.FlashEstimateRecord;
import popreg.avro.FlashRecord;
import popreg.kafka.Topic;
import popreg.kafka.TopicReader;
import popreg.register.supplement.Boundary;
import popreg.warehouse.Generation;
import popreg.warehouse.Warehouse;

/** Tables of any day, area keys and flash estimates, through the commands and on a real broker. */
@Tag("slow")
class AnyDayIT {
  private static final String BY_SCHOOL =
      "table population --on 2023-06-30 --by school --no-totals --format csv";

  @TempDir Path directory;

  private <V> V last(Topic<V> topic) throws IOException {
    return new RegisterConnector(
            RegisterLocation.embedded(directory.resolve("popreg-data"), Map.of()),
            new Environment(Clock.systemUTC(), note -> {}))
        .use(
            register ->
                TopicReader.last(register.cluster(), topic, TopicReader.End.WRITTEN).orElseThrow());
  }

  @Test
  void keyIsReportedReplacedWithdrawnAndRestored() throws Exception {
    Program popreg = new Program(directory);
    popreg.write(
        "people.csv",
        """
        person,type,date,notified,birth_date,sex,municipality,property
        anna,resident,2022-12-31,,1980-01-01,F,0180,a
        bo,resident,2022-12-31,,1981-01-01,M,0180,b
        cia,birth,2023-06-29,2023-07-04,,F,0180,a
        """);
    popreg.write("first.csv", "municipality,property,division,area,name\n0180,a,school,01,North\n");
    popreg.write("second.csv", "municipality,property,division,area\n0180,b,school,02\n");

    popreg.write("one.geojson", outline("One"));

    assertThat(
            popreg
                .run("ingest people.csv first.csv one.geojson --partitions 2 --close 2023-07-05")
                .succeeded()
                .err())
        .contains("unknown for 1 resident");
    assertThat(popreg.run(BY_SCHOOL).out().lines())
        .containsExactly(
            "day,school,school_name,count", "2023-06-30,01,North,2", "2023-06-30,unknown,,1");
    assertThat(popreg.run(BY_SCHOOL + " --known 2023-07-03").out()).contains("01,North,1");
    assertThat(popreg.run("areas --lacking").out()).endsWith("0180,b,school,,1\n");
    assertThat(popreg.run("flash --by week").out()).contains("\n2023-W26,births,1,");
    FlashRecord estimates = last(Topic.FLASH);
    assertThat(estimates.getKnownOn()).isEqualTo("2023-07-05");
    assertThat(estimates.getEstimates())
        .filteredOn(each -> each.getMeasure().equals("births") && each.getKnown() == 1)
        .map(FlashEstimateRecord::getPeriod)
        .containsExactly("2023-W26", "2023-06", "2023");
    assertThat(last(Topic.COUNTS).getMonths())
        .map(month -> month.getMonth() + " " + month.getFigures().getPopulation())
        .contains("2023-06 2");

    popreg.write("other.geojson", outline("Other"));
    popreg.run("ingest second.csv other.geojson").succeeded();
    assertThat(outlineNames("popreg-data")).containsExactly("Other");
    assertThat(popreg.run(BY_SCHOOL).out()).endsWith("02,1\n2023-06-30,unknown,2\n");
    popreg.run("withdraw 2").succeeded();
    popreg.run("backup --out copy.zip").succeeded();
    popreg.run("restore copy.zip --data restored").succeeded();
    assertThat(popreg.run(BY_SCHOOL + " --data restored").out())
        .contains("01,North,2")
        .isEqualTo(popreg.run(BY_SCHOOL).out());
    assertThat(outlineNames("restored"))
        .containsExactly("One")
        .isEqualTo(outlineNames("popreg-data"));
  }

  private static String outline(String name) {
    return """
    {"type": "Feature", "properties": {"division": "school", "code": "01", "name": "%s"},
     "geometry": {"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [1, 1], [0, 0]]]}}
    """
        .formatted(name);
  }

  private List<String> outlineNames(String data) throws IOException {
    try (Warehouse warehouse =
            new Warehouse(directory.resolve(data + "/local/warehouse/popreg"), Duration.ZERO);
        Generation generation = warehouse.open().orElseThrow()) {
      return generation.boundaries().of("school").stream().map(Boundary::name).toList();
    }
  }
}
