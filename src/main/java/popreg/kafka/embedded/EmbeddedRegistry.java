package popreg.kafka.embedded;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Map;

/** A schema registry in this process, on loopback. */
public final class EmbeddedRegistry implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String HOST = "127.0.0.1";
  private static final int LARGEST_REQUEST_BYTES = 1 << 20;

  private final RegistryRoutes routes;
  private final HttpServer server;

  /** Starts a registry on a free port, with its schemas in the file. */
  public EmbeddedRegistry(Path file) throws IOException {
    this(file, 0);
  }

  /** The same on this port, unless it is 0. */
  @SuppressWarnings("AddressSelection") // HOST is an address, so there is nothing to select.
  public EmbeddedRegistry(Path file, int port) throws IOException {
    routes = new RegistryRoutes(new SchemaStore(file));
    // Without this the JDK's server adds 40 ms to every answer.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    server = HttpServer.create(new InetSocketAddress(HOST, port), 0);
    server.createContext("/", this::handle);
    server.start();
  }

  public String url() {
    return "http://" + HOST + ":" + port();
  }

  public int port() {
    return server.getAddress().getPort();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      int status = HttpURLConnection.HTTP_OK;
      Object answer;
      try {
        answer = answer(exchange);
      } catch (RegistryError e) {
        status = e.status();
        answer = Map.of("error_code", e.code(), "message", requireNonNull(e.getMessage()));
      }
      byte[] bytes = JSON.writeValueAsBytes(answer);
      exchange.getResponseHeaders().set("Content-Type", "application/vnd.schemaregistry.v1+json");
      exchange.sendResponseHeaders(status, bytes.length);
      exchange.getResponseBody().write(bytes);
    }
  }

  private Object answer(HttpExchange exchange) throws IOException {
    byte[] body = exchange.getRequestBody().readNBytes(LARGEST_REQUEST_BYTES + 1);
    if (body.length > LARGEST_REQUEST_BYTES) {
      throw new RegistryError(413, "A request may hold at most 1 MB");
    }
    return routes.answer(exchange.getRequestMethod(), exchange.getRequestURI().getRawPath(), body);
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
