package popreg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A service that holds a closing, on ports that last. */
@Tag("slow")
class StrictServiceIT {
  private static final HttpClient CLIENT = HttpClient.newHttpClient();

  private static String get(JsonNode service, String path)
      throws IOException, InterruptedException {
    return CLIENT
        .send(
            HttpRequest.newBuilder(URI.create(service.get("http").asText() + path)).build(),
            HttpResponse.BodyHandlers.ofString())
        .body();
  }

  @Test
  void anAlarmHoldsTheClosingUntilItIsMadeByHand(@TempDir Path directory) throws Exception {
    Program popreg = new Program(directory);
    LocalDate yesterday = LocalDate.now(ZoneId.systemDefault()).minusDays(1);
    popreg.write(
        "in.csv",
        IntStream.range(0, 40)
            .mapToObj(number -> "stranger-" + number + ",death," + yesterday + "\n")
            .collect(Collectors.joining("", "person,type,date\n", "")));
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    popreg.run("ingest in.csv --partitions 1 --kafka-port " + port).succeeded();

    Process process = popreg.start("serve", "serve --port 0 --json --close-after 1 --strict");
    try {
      JsonNode service = popreg.addresses("serve");
      await()
          .atMost(Duration.ofMinutes(1))
          .until(
              () -> get(service, "/health"), health -> health.contains("\"rules\":{\"held\":1}"));
      Program.Result refused = popreg.run("close " + yesterday + " --strict");

      assertThat(service.get("bootstrap_servers").asText()).isEqualTo("127.0.0.1:" + port);
      assertThat(get(service, "/metrics")).contains("popreg_closing_held 1.0");
      assertThat(refused.status()).isOne();
      assertThat(refused.out()).contains("40 of 40 new notifications are held");
      assertThat(get(service, "/health")).contains("\"closed_through\":null");

      assertThat(popreg.run("close " + yesterday + " --json").json().at("/alarms/0/rule").asText())
          .isEqualTo("held");
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> get(service, "/health"), health -> health.contains("\"held_closing\":null"));
    } finally {
      process.destroy();
      process.waitFor();
    }
  }
}
