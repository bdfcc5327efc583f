package popreg.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What can be checked of the containers without Docker. Only root can act as other users. */
public class ContainerTest {
  private static final int STRANGER = 4321;

  @TempDir Path directory;

  /** Opens a data directory, in a process with fewer rights than the test's. */
  public static void main(String[] arguments) throws IOException {
    DataDirectories.open(Path.of(arguments[0])).close();
  }

  private Path ownedBy(int user, String name, String permissions) throws IOException {
    assumeTrue(Files.getAttribute(directory, "unix:uid").equals(0));
    Path path = Files.createDirectories(directory.resolve(name));
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(permissions));
    return Files.setAttribute(path, "unix:uid", user);
  }

  private static String output(Map<String, String> environment, String... command)
      throws IOException {
    ProcessBuilder process = new ProcessBuilder(command).redirectErrorStream(true);
    process.environment().putAll(environment);
    return new String(process.start().getInputStream().readAllBytes(), UTF_8).strip();
  }

  /** Without its capabilities, root is bound by owners and permissions as anyone is. */
  private static String open(Path data) throws IOException {
    return output(
        Map.of(),
        "setpriv",
        "--bounding-set=-fowner,-dac_override",
        "--inh-caps=-all",
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-cp",
        System.getProperty("java.class.path"),
        ContainerTest.class.getName(),
        data.toString());
  }

  @Test
  void everyServiceRestartsAndHasSwedishTime() throws IOException {
    JsonNode services =
        new YAMLMapper().readTree(Path.of("docker-compose.yml").toFile()).get("services");

    assertThat(services)
        .hasSize(3)
        .allSatisfy(
            service -> {
              assertThat(service.path("restart").asText()).isEqualTo("unless-stopped");
              assertThat(service.at("/environment/TZ").asText()).contains("Europe/Stockholm");
            });
  }

  @Test
  void anotherUsersDataDirectoryOpensAndItsPersonalDataIsPrivate() throws IOException {
    Path data = ownedBy(STRANGER, "data", "rwxrwxrwx");

    assertThat(open(data)).isEmpty();

    assertThat(DataDirectory.exists(data)).isTrue();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(data.resolve("local"))))
        .isEqualTo("rwx------");
    ownedBy(STRANGER, "data/kafka", "rwxrwxrwx");
    assertThat(open(data)).contains("is open to every user");
  }

  @Test
  void oneThatCannotBeWrittenToIsRefusedWithTheRemedy() throws IOException {
    assertThat(open(ownedBy(STRANGER, "data", "rwxr-xr-x"))).contains("Change its owner");
  }

  @ParameterizedTest
  @CsvSource({"1234, 1234", "0, 65534"})
  void theEntryPointGivesTheMountsToTheUserThatItRunsAs(int inboxOwner, int user)
      throws IOException {
    Path inbox = ownedBy(inboxOwner, "inbox", "rwx------");
    Path local = ownedBy(STRANGER, "data/local", "rwx------");
    Path bin = ownedBy(0, "bin", "rwxr-xr-x");
    ownedBy(0, "", "rwxr-xr-x");
    Files.writeString(bin.resolve("popreg"), "#!/bin/sh\necho $(id -u) \"$@\"\n");
    Files.setPosixFilePermissions(bin.resolve("popreg"), Files.getPosixFilePermissions(bin));

    String ran =
        output(
            Map.of(
                "PATH",
                bin + ":" + System.getenv("PATH"),
                "POPREG_DATA",
                local.getParent().toString(),
                "POPREG_INBOX",
                inbox.toString(),
                "POPREG_USER",
                "nobody"),
            "config/container-entrypoint",
            "serve");

    assertThat(ran).isEqualTo(user + " serve");
    assertThat(Files.getAttribute(local, "unix:uid")).isEqualTo(user);
    assertThat(Files.getAttribute(inbox, "unix:uid")).isEqualTo(user);
  }
}
