package popreg.kafka.serde;

import static org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginModule.OAUTHBEARER_MECHANISM;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.security.auth.login.AppConfigurationEntry;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.security.oauthbearer.ClientJwtValidator;
import org.apache.kafka.common.security.oauthbearer.JwtRetriever;
import org.apache.kafka.common.security.oauthbearer.JwtValidator;
import org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginModule;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import popreg.register.RefusedException;

/** Access tokens for a registry. Kafka's OAuth client fetches them, and each is kept for a time. */
final class OAuthTokens {
  static final String ENDPOINT = "bearer.auth.issuer.endpoint.url";

  /** Kafka calls only the token endpoints in this system property. */
  private static final String ALLOWED_URLS = "org.apache.kafka.sasl.oauthbearer.allowed.urls";

  private static final boolean OPERATOR_LISTS_URLS = System.getProperty(ALLOWED_URLS) != null;
  private static final String TIMEOUT_MS = "10000";

  /** For a token that does not say when it expires. One that is refused is replaced at once. */
  private static final Duration USUAL_LIFE = Duration.ofMinutes(5);

  /** Kafka's name for each of the registry client's properties. */
  private static final Map<String, String> KAFKA_NAMES =
      Map.of(
          ENDPOINT,
          SaslConfigs.SASL_OAUTHBEARER_TOKEN_ENDPOINT_URL,
          "bearer.auth.client.id",
          SaslConfigs.SASL_OAUTHBEARER_CLIENT_CREDENTIALS_CLIENT_ID,
          "bearer.auth.client.secret",
          SaslConfigs.SASL_OAUTHBEARER_CLIENT_CREDENTIALS_CLIENT_SECRET,
          "bearer.auth.scope",
          SaslConfigs.SASL_OAUTHBEARER_SCOPE,
          "bearer.auth.scope.claim.name",
          SaslConfigs.SASL_OAUTHBEARER_SCOPE_CLAIM_NAME,
          "bearer.auth.sub.claim.name",
          SaslConfigs.SASL_OAUTHBEARER_SUB_CLAIM_NAME);

  private final Map<String, Object> config;
  private final List<AppConfigurationEntry> login;
  private @Nullable String token;
  private Instant renewal = Instant.MIN;

  /** From the registry client's properties alone. The endpoint is trusted as the registry is. */
  static OAuthTokens own(RegistrySettings settings) {
    List.of(ENDPOINT, "bearer.auth.client.id", "bearer.auth.client.secret")
        .forEach(name -> settings.required(name, "OAUTHBEARER"));
    return new OAuthTokens(settings, Map.of(), settings.tls());
  }

  /** From the login to Kafka, except where the registry client has a property of its own. */
  static OAuthTokens inherited(RegistrySettings settings, Map<String, ?> loginOptions) {
    return new OAuthTokens(settings, settings.properties(), loginOptions);
  }

  private OAuthTokens(RegistrySettings settings, Map<String, String> sasl, Map<String, ?> options) {
    Map<String, String> given = new HashMap<>(sasl);
    // Only Kafka's clients need the operator's login classes, which may be absent here.
    given.keySet().removeIf(name -> name.matches("sasl\\.(login|client)\\..*class"));
    given.putIfAbsent(SaslConfigs.SASL_LOGIN_CONNECT_TIMEOUT_MS, TIMEOUT_MS);
    given.putIfAbsent(SaslConfigs.SASL_LOGIN_READ_TIMEOUT_MS, TIMEOUT_MS);
    KAFKA_NAMES.forEach((name, kafka) -> settings.text(name).ifPresent(v -> given.put(kafka, v)));
    String endpoint = given.get(SaslConfigs.SASL_OAUTHBEARER_TOKEN_ENDPOINT_URL);
    if (endpoint == null || !endpoint.equals(RegistryUrl.withoutCredentials(endpoint))) {
      throw new RefusedException(
          "OAuth needs " + ENDPOINT + " in --config, as a URL with no password in it.");
    }
    allow(endpoint);
    config = new ConfigDef().withClientSaslSupport().parse(given);
    config.values().removeIf(Objects::isNull);
    login =
        List.of(
            new AppConfigurationEntry(
                OAuthBearerLoginModule.class.getName(),
                AppConfigurationEntry.LoginModuleControlFlag.REQUIRED,
                options));
  }

  /**
   * The list guards servers that take properties from strangers. Ours come from the operator, so it
   * matters only if the operator has given one.
   */
  private static synchronized void allow(String endpoint) {
    if (!OPERATOR_LISTS_URLS) {
      System.setProperty(
          ALLOWED_URLS,
          Optional.ofNullable(System.getProperty(ALLOWED_URLS))
              .map(others -> others + "," + endpoint)
              .orElse(endpoint));
    }
  }

  synchronized String current() {
    Instant now = Instant.now();
    if (token == null || now.isAfter(renewal)) {
      token = fetch();
      // The last fifth of its life is a margin for slow calls and for clocks that differ.
      renewal = now.plus(life(token, now).multipliedBy(4).dividedBy(5));
    }
    return token;
  }

  synchronized void forget() {
    token = null;
  }

  private String fetch() {
    Class<?> type = (Class<?>) config.get(SaslConfigs.SASL_OAUTHBEARER_JWT_RETRIEVER_CLASS);
    try (JwtRetriever retriever = (JwtRetriever) Utils.newInstance(type)) {
      retriever.configure(config, OAUTHBEARER_MECHANISM, login);
      return retriever.retrieve().strip();
    } catch (IOException | KafkaException e) {
      throw new RefusedException(
          "Could not get a token for the schema registry from "
              + config.get(SaslConfigs.SASL_OAUTHBEARER_TOKEN_ENDPOINT_URL)
              + " ("
              + e.getMessage()
              + "). Check the bearer.auth properties in --config, and try again.",
          e);
    }
  }

  private Duration life(String fetched, Instant now) {
    try (JwtValidator validator = new ClientJwtValidator()) {
      validator.configure(config, OAUTHBEARER_MECHANISM, login);
      return Duration.between(now, Instant.ofEpochMilli(validator.validate(fetched).lifetimeMs()));
    } catch (IOException | KafkaException | IllegalArgumentException e) {
      return USUAL_LIFE;
    }
  }
}
