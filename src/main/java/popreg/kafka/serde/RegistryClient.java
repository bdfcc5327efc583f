package popreg.kafka.serde;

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
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.jspecify.annotations.Nullable;
import popreg.register.RefusedException;

/** The calls that a serde makes to a Confluent-compatible schema registry. */
public final class RegistryClient {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String BY_ID = "/schemas/ids/";
  private static final String TLS_PREFIX = "schema.registry.ssl.";
  private static final int TIMEOUT_MS = 10_000;

  /** A registry that is down is waited for, but for less time than a transaction may last. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private static final Duration PAUSE = Duration.ofMillis(250);

  private final String url;
  private final @Nullable String authorization;
  private final @Nullable SSLSocketFactory tls;

  /** A client that takes its credentials from the properties, under Confluent's names. */
  public RegistryClient(String url, Map<String, String> properties) {
    this.url = url.replaceAll("/+$", "");
    tls = tls(properties);
    String user = properties.get("basic.auth.user.info");
    String token = properties.get("bearer.auth.token");
    if (user != null) {
      authorization = "Basic " + Base64.getEncoder().encodeToString(user.getBytes(UTF_8));
    } else {
      authorization = token == null ? null : "Bearer " + token;
    }
  }

  /** Null for the JVM's own trust store. */
  private static @Nullable SSLSocketFactory tls(Map<String, String> properties) {
    Map<String, String> own = new HashMap<>();
    properties.forEach(
        (name, value) -> {
          if (name.startsWith(TLS_PREFIX)) {
            own.put("ssl." + name.substring(TLS_PREFIX.length()), value);
          }
        });
    if (own.isEmpty()) {
      return null;
    }
    try (DefaultSslEngineFactory factory = new DefaultSslEngineFactory()) {
      factory.configure(new ConfigDef().withClientSslSupport().parse(own));
      return factory.sslContext().getSocketFactory();
    }
  }

  /** Asks once, so that a mistyped address is reported at once. */
  public void checkReachable() {
    call("/subjects", null, Duration.ZERO);
  }

  /** Registers the schema for the topic's values, or finds it there, and returns its id. */
  public int register(String topic, Schema schema) {
    JsonNode request = JSON.createObjectNode().put("schema", schema.toString());
    return call("/subjects/" + topic + "-value/versions", request, PATIENCE).required("id").asInt();
  }

  /** Empty if the registry answers that it has no such schema, or if that is not Avro. */
  public Optional<Schema> find(int id) {
    JsonNode found = call(BY_ID + id, null, PATIENCE);
    try {
      return found.isMissingNode()
          ? Optional.empty()
          : Optional.of(new Schema.Parser().parse(found.required("schema").asText()));
    } catch (AvroRuntimeException e) {
      return Optional.empty();
    }
  }

  Schema schema(int id) {
    return find(id)
        .orElseThrow(
            () ->
                new RefusedException(
                    "The schema registry at "
                        + url
                        + " has no Avro schema "
                        + id
                        + " (status 404). Check that it is this register's."));
  }

  private JsonNode call(String path, @Nullable JsonNode body, Duration patience) {
    Instant deadline = Instant.now().plus(patience);
    while (true) {
      try {
        return callOnce(path, body);
      } catch (IOException e) {
        if (!Instant.now().isBefore(deadline)) {
          throw new RefusedException(
              "The schema registry at "
                  + url
                  + " does not answer ("
                  + e.getMessage()
                  + "). Check --schema-registry and that it runs, then try again.",
              e);
        }
        LockSupport.parkNanos(PAUSE.toNanos());
      }
    }
  }

  private JsonNode callOnce(String path, @Nullable JsonNode body) throws IOException {
    HttpURLConnection http = (HttpURLConnection) URI.create(url + path).toURL().openConnection();
    if (tls != null && http instanceof HttpsURLConnection secure) {
      secure.setSSLSocketFactory(tls);
    }
    http.setConnectTimeout(TIMEOUT_MS);
    http.setReadTimeout(TIMEOUT_MS);
    http.setRequestProperty("Accept", "application/vnd.schemaregistry.v1+json, application/json");
    if (authorization != null) {
      http.setRequestProperty("Authorization", authorization);
    }
    if (body != null) {
      http.setDoOutput(true);
      http.setRequestProperty("Content-Type", "application/vnd.schemaregistry.v1+json");
      JSON.writeValue(http.getOutputStream(), body);
    }
    int status = http.getResponseCode();
    if (status == HttpURLConnection.HTTP_OK) {
      return JSON.readTree(http.getInputStream());
    }
    if (status >= HttpURLConnection.HTTP_INTERNAL_ERROR || status == 429) {
      throw new IOException("status " + status);
    }
    try (InputStream error = http.getErrorStream()) {
      String answer = error == null ? "" : new String(error.readNBytes(300), UTF_8);
      // A proxy in front of a registry that is down may also say 404, but not in these words.
      if (status == HttpURLConnection.HTTP_NOT_FOUND
          && path.startsWith(BY_ID)
          && answer.contains("error_code")) {
        return MissingNode.getInstance();
      }
      throw new RefusedException(
          "The schema registry at "
              + url
              + " refused "
              + path
              + " with status "
              + status
              + ": "
              + answer);
    }
  }
}
