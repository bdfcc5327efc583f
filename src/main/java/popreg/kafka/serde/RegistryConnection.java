package popreg.kafka.serde;

import static java.net.HttpURLConnection.HTTP_CLIENT_TIMEOUT;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_INTERNAL_ERROR;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_UNAUTHORIZED;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.jspecify.annotations.Nullable;
import popreg.register.RefusedException;

/** HTTP calls to whichever instance of a registry answers. Safe for several threads. */
final class RegistryConnection {
  /** A registry that is down is waited for, but for less time than a transaction may last. */
  static final Duration PATIENCE = Duration.ofSeconds(30);

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
  private static final Duration PAUSE = Duration.ofMillis(250);
  private static final int TIMEOUT_MS = 10_000;
  private static final int TOO_MANY_REQUESTS = 429;
  private static final int QUOTED_BYTES = 300;

  /** Serdes are many and short-lived. They share the token, and which instance last answered. */
  private static final Map<List<Object>, RegistryConnection> SHARED = new ConcurrentHashMap<>();

  /**
   * An answer that asking again at once would not change.
   *
   * @param body missing unless the call succeeded
   * @param error the beginning of any other answer
   */
  record Reply(RegistryUrl from, String path, int status, JsonNode body, String error) {
    boolean isOk() {
      return status == HTTP_OK;
    }

    /** A proxy in front of a registry that is down may also say 404, but not with a code. */
    boolean isNotFound() {
      return status == HTTP_NOT_FOUND && isFromRegistry();
    }

    boolean isDenied() {
      return status == HTTP_UNAUTHORIZED || status == HTTP_FORBIDDEN;
    }

    private boolean isFromRegistry() {
      return error.contains("error_code");
    }

    RefusedException refusal() {
      return new RefusedException(
          "The schema registry at "
              + from
              + " refused "
              + path
              + " with status "
              + status
              + (error.isBlank() ? "" : ": " + error.strip())
              + (isDenied() ? ". Check the credentials in --config, and their rights." : ""));
    }
  }

  private final List<RegistryUrl> urls;
  private final RegistryCredentials credentials;
  private final @Nullable SSLSocketFactory tls;
  private final int connectTimeoutMs;
  private final int readTimeoutMs;
  private volatile int lastAnswered;

  static RegistryConnection to(String urls, RegistrySettings settings) {
    return SHARED.computeIfAbsent(
        List.of(urls, settings), unused -> new RegistryConnection(urls, settings));
  }

  private RegistryConnection(String urls, RegistrySettings settings) {
    this.urls = RegistryUrl.parseAll(urls);
    credentials = new RegistryCredentials(settings);
    tls = tls(settings.tls());
    connectTimeoutMs = settings.millis("http.connect.timeout.ms", TIMEOUT_MS);
    readTimeoutMs = settings.millis("http.read.timeout.ms", TIMEOUT_MS);
  }

  /** Null for the JVM's own trust store. */
  private static @Nullable SSLSocketFactory tls(Map<String, String> properties) {
    if (properties.isEmpty()) {
      return null;
    }
    try (DefaultSslEngineFactory factory = new DefaultSslEngineFactory()) {
      factory.configure(new ConfigDef().withClientSslSupport().parse(properties));
      return factory.sslContext().getSocketFactory();
    }
  }

  Reply get(String path) {
    return call("GET", path, null, PATIENCE);
  }

  Reply post(String path, JsonNode body) {
    return call("POST", path, body, PATIENCE);
  }

  /** Fails if no instance has answered when the patience ends. Each is asked at least once. */
  Reply call(String method, String path, @Nullable JsonNode body, Duration patience) {
    Instant deadline = Instant.now().plus(patience);
    while (true) {
      try {
        return askInTurn(method, path, body);
      } catch (IOException e) {
        if (!Instant.now().isBefore(deadline)) {
          throw new RefusedException(
              "The schema registry at "
                  + this
                  + " does not answer ("
                  + e.getMessage()
                  + "). Check --schema-registry and that it runs, then try again.",
              e);
        }
        pause(PAUSE);
      }
    }
  }

  static void pause(Duration time) {
    try {
      Thread.sleep(time.toMillis());
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  /**
   * A refusal is final only if it is the registry's own and does not concern a schema's id. An
   * instance may be behind the others, and a record is rejected for an id that is not found.
   */
  private Reply askInTurn(String method, String path, @Nullable JsonNode body) throws IOException {
    Reply refusal = null;
    IOException failure = new IOException();
    int first = lastAnswered;
    for (int turn = 0; turn < urls.size(); turn++) {
      int instance = (first + turn) % urls.size();
      try {
        Reply reply = ask(urls.get(instance), method, path, body);
        if (reply.isDenied() && credentials.renew()) {
          reply = ask(urls.get(instance), method, path, body);
        }
        if (reply.isOk() || (reply.isFromRegistry() && !path.startsWith("/schemas/"))) {
          lastAnswered = instance;
          return reply;
        }
        refusal = refusal == null || reply.isFromRegistry() ? reply : refusal;
      } catch (IOException e) {
        failure = e;
      }
    }
    if (refusal == null) {
      throw failure;
    }
    return refusal;
  }

  private Reply ask(RegistryUrl url, String method, String path, @Nullable JsonNode body)
      throws IOException {
    HttpURLConnection http =
        (HttpURLConnection) URI.create(url.base() + path).toURL().openConnection();
    if (tls != null && http instanceof HttpsURLConnection secure) {
      secure.setSSLSocketFactory(tls);
    }
    http.setConnectTimeout(connectTimeoutMs);
    http.setReadTimeout(readTimeoutMs);
    http.setRequestMethod(method);
    http.setRequestProperty("Accept", MEDIA_TYPE + ", application/json");
    credentials.headers(url).forEach(http::setRequestProperty);
    if (body != null) {
      http.setDoOutput(true);
      http.setRequestProperty("Content-Type", MEDIA_TYPE);
      JSON.writeValue(http.getOutputStream(), body);
    }
    int status = http.getResponseCode();
    if (status == HTTP_OK) {
      return new Reply(url, path, status, JSON.readTree(http.getInputStream()), "");
    }
    if (status >= HTTP_INTERNAL_ERROR
        || status == TOO_MANY_REQUESTS
        || status == HTTP_CLIENT_TIMEOUT) {
      throw new IOException("status " + status);
    }
    try (InputStream error = http.getErrorStream()) {
      String text = error == null ? "" : new String(error.readNBytes(QUOTED_BYTES), UTF_8);
      return new Reply(url, path, status, MissingNode.getInstance(), text);
    }
  }

  @Override
  public String toString() {
    return String.join(", ", urls.stream().map(RegistryUrl::base).toList());
  }
}
