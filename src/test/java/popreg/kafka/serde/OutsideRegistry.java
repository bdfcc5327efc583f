package popreg.kafka.serde;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import popreg.kafka.embedded.EmbeddedRegistry;

/**
 * An operator's registry on loopback: the embedded one behind a gate that a test controls. As in
 * Confluent's, every subject is BACKWARD, and has no settings until it is given some.
 */
public final class OutsideRegistry implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** A request, with its method and path as one line. */
  public record Call(String line, Headers headers, String body) {
    public String authorization() {
      return String.valueOf(headers.getFirst("Authorization"));
    }
  }

  /** What is sent back. */
  public record Answer(int status, String body) {
    public static Answer error(int code) {
      return new Answer(code < 1000 ? code : code / 100, "{\"error_code\":" + code + "}");
    }

    public JsonNode json() throws IOException {
      return JSON.readTree(body);
    }
  }

  public final List<Call> calls = new CopyOnWriteArrayList<>();

  /** Answers in the registry's place, or gives null. */
  public volatile Function<Call, Answer> gate = call -> null;

  private final List<String> configured = new CopyOnWriteArrayList<>();
  private final EmbeddedRegistry behind;
  private final HttpServer server;

  public OutsideRegistry(Path file) throws IOException {
    behind = new EmbeddedRegistry(file);
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext("/", this::handle);
    server.start();
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      String path = exchange.getRequestURI().toString();
      Call call =
          new Call(
              exchange.getRequestMethod() + " " + path,
              exchange.getRequestHeaders(),
              new String(exchange.getRequestBody().readAllBytes(), UTF_8));
      calls.add(call);
      Answer answer = gate.apply(call);
      answer = answer == null ? ask(exchange.getRequestMethod(), path, call.body) : answer;
      exchange.sendResponseHeaders(answer.status, 0);
      exchange.getResponseBody().write(answer.body.getBytes(UTF_8));
    }
  }

  /** A call that no gate stops, as another client's. */
  public Answer ask(String method, String path, String body) throws IOException {
    if (method.equals("PUT")) {
      configured.add(path);
    } else if (path.startsWith("/config/") && !configured.contains(path)) {
      return Answer.error(40408);
    }
    // Under another name, the embedded registry makes no exception for producers.
    URI target = URI.create(behind.url() + path.replace(".notifications-", ".incoming-"));
    HttpURLConnection http = (HttpURLConnection) target.toURL().openConnection();
    http.setRequestMethod(method);
    if (!body.isEmpty()) {
      http.setDoOutput(true);
      http.getOutputStream().write(body.getBytes(UTF_8));
    }
    int status = http.getResponseCode();
    try (InputStream in = status == 200 ? http.getInputStream() : http.getErrorStream()) {
      return new Answer(status, new String(in.readAllBytes(), UTF_8));
    }
  }

  /** Each reference is to the first version of the subject that has the type's name. */
  public Answer register(String subject, String schema, String... references) throws IOException {
    List<?> named =
        List.of(references).stream()
            .map(name -> Map.of("name", name, "subject", name, "version", 1))
            .toList();
    return ask(
        "POST",
        "/subjects/" + subject + "/versions",
        JSON.writeValueAsString(Map.of("schema", schema, "references", named)));
  }

  public Answer lookUp(String subject, String schema) throws IOException {
    return ask("POST", "/subjects/" + subject, JSON.writeValueAsString(Map.of("schema", schema)));
  }

  @Override
  public void close() {
    server.stop(0);
    behind.close();
  }
}
