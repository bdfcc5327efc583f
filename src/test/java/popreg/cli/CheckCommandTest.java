package popreg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
  @TempDir Path directory;

  private Program.Result check(Stream<String> municipalities, String... options)
      throws IOException {
    String rows =
        municipalities
            .map(place -> "a,move,2024-01-01," + place + ",NULL\n")
            .collect(Collectors.joining());
    Path file =
        Files.writeString(
            directory.resolve("in.csv"), "person,type,date,municipality,dwelling\n" + rows);
    return Program.inThisProcess(
        Stream.concat(Stream.of("check", file.toString()), Stream.of(options))
            .toArray(String[]::new));
  }

  @Test
  void itShowsTheCommonestValuesAndAllThatAreDoubtful() throws IOException {
    List<String> common = List.of("Solna", "0114", "0115", "0117", "0120", "0123", "0125", "0126");
    Stream<String> places =
        Stream.of(
                common.stream(),
                common.stream(),
                Stream.of("0127"),
                IntStream.range(9900, 9930).mapToObj(Integer::toString))
            .flatMap(some -> some);
    JsonNode answer = check(places, "--json").json();
    JsonNode values = answer.at("/files/0/values");

    assertThat(values.at("/municipality/0"))
        .hasToString("{\"written\":\"Solna\",\"read\":\"0184\",\"rows\":2,\"doubtful\":false}");
    assertThat(values.get("municipality").findValuesAsText("written"))
        .hasSize(38)
        .contains("9900", "9929")
        .doesNotContain("0127");
    assertThat(values.at("/dwelling/0"))
        .hasToString("{\"written\":\"NULL\",\"read\":null,\"rows\":47,\"doubtful\":false}");
    assertThat(answer.get("notes")).hasSize(30);
  }

  @Test
  void itShowsNoIdentityNumberFromTheWrongColumn() throws IOException {
    assertThat(check(Stream.of("198001022386", "0180 Stockholm")).succeeded().out())
        .contains("############? (1), '0180 Stockholm' as 0180 (1)")
        .doesNotContain("800102");
  }
}
