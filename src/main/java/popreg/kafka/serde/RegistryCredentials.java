package popreg.kafka.serde;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;
import org.jspecify.annotations.Nullable;
import popreg.register.RefusedException;

/** The headers that tell a registry who calls, from the properties that Confluent documents. */
final class RegistryCredentials {
  private static final String BASIC_SOURCE = "basic.auth.credentials.source";
  private static final String BEARER_SOURCE = "bearer.auth.credentials.source";
  private static final String USER_INFO = "basic.auth.user.info";
  private static final String TOKEN = "bearer.auth.token";

  private final Map<String, String> routing = new HashMap<>();
  private @Nullable String userInfo;
  private @Nullable String staticToken;
  private @Nullable OAuthTokens tokens;

  /** With no source named, the credentials that are given decide. */
  RegistryCredentials(RegistrySettings settings) {
    Optional<String> basic = settings.text(BASIC_SOURCE).map(RegistryCredentials::upper);
    Optional<String> bearer = settings.text(BEARER_SOURCE).map(RegistryCredentials::upper);
    if (basic.isPresent() || bearer.isEmpty()) {
      userInfo = userInfo(basic.orElse("URL"), settings);
    }
    if (userInfo == null && bearer.isPresent()) {
      useBearer(bearer.get(), settings);
    } else if (userInfo == null) {
      staticToken = settings.text(TOKEN).orElse(null);
      if (staticToken == null && settings.text(OAuthTokens.ENDPOINT).isPresent()) {
        useBearer("OAUTHBEARER", settings);
      }
    }
    settings
        .text("bearer.auth.logical.cluster")
        .ifPresent(cluster -> routing.put("target-sr-cluster", cluster));
    settings.text("bearer.auth.identity.pool.id").ifPresent(this::useIdentityPool);
  }

  private static String upper(String source) {
    return source.toUpperCase(Locale.ROOT);
  }

  private static @Nullable String userInfo(String source, RegistrySettings settings) {
    switch (source) {
      case "URL", "USER_INFO" -> {
        return settings.text(USER_INFO).orElse(null);
      }
      case "SASL_INHERIT" -> {
        Map<String, ?> login = kafkaLogin(settings);
        if (!Stream.of("username", "password").allMatch(login::containsKey)) {
          throw new RefusedException(
              "SASL_INHERIT needs a username and a password in sasl.jaas.config. Add them to --config.");
        }
        return login.get("username") + ":" + login.get("password");
      }
      default -> {
        checkLeftToSerde(BASIC_SOURCE, "URL, USER_INFO or SASL_INHERIT", settings);
        return null;
      }
    }
  }

  private void useBearer(String source, RegistrySettings settings) {
    switch (source) {
      case "STATIC_TOKEN" -> staticToken = settings.required(TOKEN, source);
      case "OAUTHBEARER" -> tokens = OAuthTokens.own(settings);
      case "SASL_OAUTHBEARER_INHERIT" -> {
        Map<String, ?> login = kafkaLogin(settings);
        tokens = OAuthTokens.inherited(settings, login);
        Optional.ofNullable(login.get("extension_identityPoolId"))
            .ifPresent(pool -> useIdentityPool(pool.toString()));
      }
      default ->
          checkLeftToSerde(
              BEARER_SOURCE, "STATIC_TOKEN, OAUTHBEARER or SASL_OAUTHBEARER_INHERIT", settings);
    }
  }

  private void useIdentityPool(String pool) {
    routing.put("Confluent-Identity-Pool-Id", pool);
  }

  /** Any other source is a plug-in of Confluent's client, which only a custom serde can load. */
  private static void checkLeftToSerde(String name, String known, RegistrySettings settings) {
    if (!settings.properties().containsKey(CustomSerde.PROPERTY)) {
      throw new RefusedException(
          name
              + " in --config must be "
              + known
              + ". For another source, name a serde that has it in "
              + CustomSerde.PROPERTY
              + ".");
    }
  }

  /** The options of the login to Kafka; empty if there is none. */
  private static Map<String, ?> kafkaLogin(RegistrySettings settings) {
    Optional<String> jaas = settings.text(SaslConfigs.SASL_JAAS_CONFIG);
    try {
      return JaasContext.loadClientContext(
              jaas.map(text -> Map.of(SaslConfigs.SASL_JAAS_CONFIG, new Password(text)))
                  .orElse(Map.of()))
          .configurationEntries()
          .get(0)
          .getOptions();
    } catch (IllegalArgumentException | SecurityException e) {
      // Kafka's message may quote a part of the password.
      if (jaas.isPresent()) {
        throw new RefusedException(
            "sasl.jaas.config in --config cannot be read. Check its syntax.");
      }
      return Map.of();
    }
  }

  /** Credentials in the URL count first. */
  Map<String, String> headers(RegistryUrl url) {
    Map<String, String> headers = new HashMap<>(routing);
    String user = url.userInfo() == null ? userInfo : url.userInfo();
    if (user != null) {
      headers.put(
          "Authorization", "Basic " + Base64.getEncoder().encodeToString(user.getBytes(UTF_8)));
    } else if (tokens != null || staticToken != null) {
      headers.put("Authorization", "Bearer " + (tokens == null ? staticToken : tokens.current()));
    }
    return headers;
  }

  /** Drops a token that was refused, and says whether the next call will have a new one. */
  boolean renew() {
    if (tokens != null) {
      tokens.forget();
    }
    return tokens != null;
  }
}
