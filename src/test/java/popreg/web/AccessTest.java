package popreg.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import popreg.audit.AuditLog;
import popreg.register.Draft;
import popreg.register.Role;
import popreg.register.Token;
import popreg.topology.DrivenRegister;
import popreg.warehouse.TestWarehouse;
import popreg.web.px.PxApi;

/** Who may use which route, and what is recorded of it. */
class AccessTest {
  private static final String DATA = "/api/v2/tables/monthly/data";
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  @TempDir static Path shared;
  private static TestWarehouse warehouse;

  @TempDir Path directory;
  private final List<Token> tokens =
      new CopyOnWriteArrayList<>(
          List.of(
              token("analyst", Role.EXACT),
              token("clerk", Role.PERSONS),
              token("keyholder", Role.PROTECTED)));
  private final TestClock clock = new TestClock("2025-02-02T00:00:00Z");
  private WebServer server;

  @BeforeAll
  static void fill() throws IOException {
    warehouse = new TestWarehouse(shared);
    try (DrivenRegister register = new DrivenRegister(shared, "2021-12", 1)) {
      register.receive(Draft.resident("anna", "2021-12-31"));
      register.closeThrough("2022-01-31");
      warehouse.add(register).publish();
    }
  }

  @AfterAll
  static void closeRegister() {
    warehouse.close();
  }

  private static Token token(String name, Role role) {
    return new Token(name, Token.hashOf("text-of-" + name), List.of(role), LocalDate.EPOCH);
  }

  private void serve(Integer adminPort) {
    ServedRegister register =
        new ServedWarehouse(warehouse) {
          @Override
          public List<Token> tokens() {
            return tokens;
          }
        };
    server =
        new WebServer(
            register,
            new WebServer.Address("127.0.0.1", 0, adminPort, "text-of-shared"),
            SiteSettings.USUAL,
            directory,
            new AuditLog(directory, clock),
            clock);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  private static int status(String url, String holder) {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url));
    if (!holder.isEmpty()) {
      request.header("Authorization", "Bearer text-of-" + holder);
    }
    return CLIENT
        .sendAsync(request.build(), HttpResponse.BodyHandlers.discarding())
        .join()
        .statusCode();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /api/v2/tables/monthly/data        | 200 401 200 403 403 200
          /api/v2/tables/running_counts/data | 401 401 200 403 403 200
          /persons/anna                      | 401 401 403 200 403 200
          /findings?effect=held              | 401 401 403 200 403 200
          /findings?rule=none                | 401 401 403 400 403 400
          /findings?limit=1001               | 401 401 403 400 403 400
          /deliveries                        | 401 401 403 200 403 200
          /alarms                            | 401 401 403 200 403 200
          /feed                              | 401 401 200 200 200 200
          /token                             | 401 401 200 200 200 200
          /health                            | 200 200 200 200 200 200
          """)
  void eachRouteAsksForItsRole(String path, String statuses) {
    serve(null);

    assertThat(
            Stream.of("", "unknown", "analyst", "clerk", "keyholder", "shared")
                .map(holder -> "" + status(server.url() + path, holder)))
        .containsExactly(statuses.split(" "));
  }

  @Test
  void exactQueriesAndRefusalsAreRecordedByName() throws IOException {
    serve(null);
    Stream.of("", "analyst", "shared", "clerk")
        .forEach(holder -> status(server.url() + DATA, holder));
    status(server.url() + "/api/v2/tables", "analyst");
    tokens.remove(0);

    assertThat(status(server.url() + DATA, "analyst")).isEqualTo(401);
    assertThat(Files.readAllLines(directory.resolve("audit.log")))
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .contains("\"shown\"", "\"token\":\"analyst\"", "monthly: ", "Tid = 2021M12"),
            line -> assertThat(line).contains("\"shown\"", "\"token\":\"POPREG_TOKEN\""),
            line -> assertThat(line).contains("\"refused\"", "\"token\":\"clerk\""),
            line -> assertThat(line).contains("\"refused\"", "\"token\":null"))
        .noneMatch(line -> line.contains("text-of"));
  }

  @Test
  void noExactFigureIsGivenWhileTheAuditLogCannotBeWritten() throws IOException {
    serve(null);
    Files.createDirectory(directory.resolve("audit.log"));

    assertThat(List.of(status(server.url() + DATA, "analyst"), status(server.url() + DATA, "")))
        .containsExactly(500, 200);
  }

  @Test
  void anAdminPortTakesTheOperatorsRoutesAndNoOthers() {
    serve(0);

    assertThat(
            Stream.of("/health", "/ready", "/metrics", "/", DATA)
                .map(
                    path ->
                        status(server.url() + path, "")
                            + " "
                            + status(server.adminUrl() + path, "")))
        .containsExactly("404 200", "404 503", "404 200", "200 404", "200 404");
  }

  @Test
  void anonymousCallersCannotUseUpAHoldersRate() {
    serve(null);
    IntStream.range(0, PxApi.MOST_CALLS)
        .forEach(call -> status(server.url() + "/api/v2/config", call % 2 == 0 ? "" : "unknown"));

    assertThat(List.of(status(server.url() + DATA, ""), status(server.url() + DATA, "analyst")))
        .containsExactly(429, 200);
  }

  @Test
  void theDashboardsFilesNeitherUseTheRateNorAreRefusedByIt() {
    serve(null);
    IntStream.range(0, PxApi.MOST_CALLS).forEach(call -> status(server.url() + "/map.js", ""));
    assertThat(status(server.url() + "/texts", "")).isEqualTo(200);

    IntStream.range(0, PxApi.MOST_CALLS)
        .forEach(call -> status(server.url() + "/api/v2/config", ""));

    assertThat(Stream.of("/texts", "/", "/map.js").map(path -> status(server.url() + path, "")))
        .containsExactly(429, 200, 200);
  }

  @Test
  void anonymousCallersCannotUseUpAHoldersPlacesBySendingSlowly() throws IOException {
    serve(null);
    List<Socket> stalled = new ArrayList<>();
    try {
      for (int i = 0; i < 3 * Admission.PLACES; i++) {
        stalled.add(new Socket("127.0.0.1", URI.create(server.url()).getPort()));
        stalled
            .get(i)
            .getOutputStream()
            .write(
                ("POST " + DATA + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\n{")
                    .getBytes(UTF_8));
      }
      await().until(() -> status(server.url() + DATA, "") == 429);

      assertThat(status(server.url() + DATA, "analyst")).isEqualTo(200);
    } finally {
      for (Socket socket : stalled) {
        socket.close();
      }
    }
    await().until(() -> status(server.url() + DATA, "") == 200);
  }
}
