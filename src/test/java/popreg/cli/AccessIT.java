package popreg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Named tokens, a protected identity and an office's own noise, in a service and its backup. */
class AccessIT {
  private static final String ADDRESS = "Granen 7";

  /** A count of 1 becomes 0 or 2, and any higher one is changed by 2: none stays as it is. */
  private static final String PERTURBATION =
      """
      i,j,p,v,p_int_ub
      0,0,1,0,1
      1,0,0.5,-1,0.5
      1,2,0.5,1,1
      2,0,0.5,-2,0.5
      2,4,0.5,2,1
      """;

  private static final String POPULATION = "table population --by sex --protect --format csv";

  @TempDir Path directory;
  private Program popreg;
  private JsonNode service;

  private HttpResponse<String> get(String port, String path, String token) throws Exception {
    return HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(URI.create(service.get(port).asText() + path))
                .header("Authorization", "Bearer " + token)
                .build(),
            HttpResponse.BodyHandlers.ofString());
  }

  @Test
  void accessIsByNameAndOutlivesARestore() throws Exception {
    popreg = new Program(directory);
    popreg.write("ptable.csv", PERTURBATION);
    popreg.write("token", "short\n");
    popreg.write(
        "people.csv",
        """
        person,type,date,birth_date,sex,municipality,property,protected,mother
        eva,resident,2021-12-31,1980-01-02,F,0180,%1$s,yes,
        ida,resident,2021-12-31,2015-03-04,F,0180,%1$s,,eva
        siv,resident,2021-12-31,1950-05-06,F,0180,Tallen 1,,
        """
            .formatted(ADDRESS));
    Process process =
        popreg.start(
            "serve",
            "serve --port 0 --admin-port 0 --token-file token --ptable ptable.csv --start 2021-12 --partitions 1 --json");
    String shown;
    try {
      service = popreg.addresses("serve");
      popreg.run("ingest people.csv --close 2022-01-31").succeeded();
      lookUp();
      shown = popreg.run(POPULATION).succeeded().out();
      popreg.run("export --out exact").succeeded();
      popreg.run("backup --out backup.zip").succeeded();
      process.destroy();
      assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }

    assertThat(popreg.read("serve.err")).contains("is short");
    assertThat(shown).containsPattern("(?m)^2021,F,.*[15]$");
    assertThat(Files.getPosixFilePermissions(directory.resolve("exact/releases.csv")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    assertThat(audited())
        .containsExactly(
            "token_add changed local",
            "token_add changed local",
            "person shown clerk",
            "person shown clerk",
            "person shown POPREG_TOKEN",
            "protected_person shown officer",
            "query refused clerk",
            "person shown local",
            "protected_person shown local",
            "token_revoke changed local",
            "person refused 127.0.0.1",
            "export shown local",
            "backup shown local");

    popreg.run("restore backup.zip --data restored").succeeded();
    assertThat(popreg.run(POPULATION + " --data restored").out()).isEqualTo(shown);
    assertThat(popreg.run("token list --json --data restored").json().findValuesAsText("name"))
        .containsExactly("officer");
  }

  private void lookUp() throws Exception {
    String clerk = popreg.run("token add clerk --role persons").succeeded().out().strip();
    String officer =
        popreg.run("token add officer --role persons,protected").succeeded().out().strip();

    assertThat(get("http", "/persons/eva", clerk).body())
        .contains("1980-01-02")
        .doesNotContain(ADDRESS, "0180");
    assertThat(get("http", "/persons/ida", clerk).body())
        .contains("2015-03-04")
        .doesNotContain(ADDRESS, "eva");
    assertThat(get("http", "/persons/eva", "short").body()).doesNotContain(ADDRESS);
    assertThat(get("http", "/persons/eva", officer).body()).contains(ADDRESS);
    assertThat(get("http", "/api/v2/tables/monthly/data", clerk).statusCode()).isEqualTo(403);
    assertThat(get("http", "/health", "").statusCode()).isEqualTo(404);
    assertThat(get("admin", "/health", "").statusCode()).isEqualTo(200);
    assertThat(popreg.run("person eva").succeeded().out()).doesNotContain(ADDRESS, "0180");
    assertThat(popreg.run("person eva --show-protected").succeeded().out()).contains(ADDRESS);

    popreg.run("token revoke clerk").succeeded();
    assertThat(get("http", "/persons/siv", clerk).statusCode()).isEqualTo(401);
  }

  /** Each line's action and outcome, and its token or else its client. */
  private List<String> audited() throws Exception {
    List<String> entries = new ArrayList<>();
    for (String line : popreg.read("popreg-data/audit.log").lines().toList()) {
      JsonNode entry = new ObjectMapper().readTree(line);
      entries.add(
          String.join(
              " ",
              entry.get("action").asText(),
              entry.get("outcome").asText(),
              entry.get("token").asText(entry.get("client").asText())));
    }
    return entries;
  }
}
