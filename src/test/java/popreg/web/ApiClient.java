package popreg.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import popreg.audit.AuditLog;
import popreg.tables.Precision;

/** A server of its own for a register, and the calls to its tables. */
final class ApiClient implements AutoCloseable {
  private static final String TOKEN = "a-test-token";
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

  private final WebServer server;

  ApiClient(ServedRegister register, Path directory, Clock clock) {
    server =
        new WebServer(
            register,
            new WebServer.Address("127.0.0.1", 0, null, TOKEN),
            SiteSettings.USUAL,
            directory,
            new AuditLog(directory, clock),
            clock);
  }

  /** The path follows /tables. The call has the token if it asks for exact figures. */
  CompletableFuture<HttpResponse<String>> send(String path, Precision disclosure) {
    return call("/api/v2/tables" + path, disclosure, "");
  }

  /** Any route. A call with a body is a POST. */
  CompletableFuture<HttpResponse<String>> call(String path, Precision disclosure, String body) {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(server.url() + path));
    if (disclosure == Precision.EXACT) {
      request.header("Authorization", "Bearer " + TOKEN);
    }
    if (!body.isEmpty()) {
      request.POST(HttpRequest.BodyPublishers.ofString(body));
    }
    return CLIENT.sendAsync(
        request.timeout(Duration.ofMinutes(1)).build(), HttpResponse.BodyHandlers.ofString());
  }

  String text(String path, Precision disclosure) {
    HttpResponse<String> answer = send(path, disclosure).join();
    assertThat(answer.statusCode()).as(() -> path + ": " + answer.body()).isEqualTo(200);
    return answer.body();
  }

  JsonNode json(String path, Precision disclosure) throws IOException {
    return JSON.readTree(text(path, disclosure));
  }

  /** The ids in a list of tables. */
  List<String> listed(String parameters, Precision disclosure) throws IOException {
    return json("?" + parameters, disclosure)
        .get("tables")
        .valueStream()
        .map(table -> table.get("id").asText())
        .toList();
  }

  /** The codes of a variable in a table's data or metadata. */
  static List<String> codes(JsonNode dataset, String variable) {
    return dataset
        .at("/dimension/" + variable + "/category/index")
        .propertyStream()
        .map(Map.Entry::getKey)
        .toList();
  }

  @Override
  public void close() {
    server.close();
  }
}
