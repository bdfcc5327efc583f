package popreg.kafka.serde;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.avro.FindingRecord;
import popreg.kafka.serde.OutsideRegistry.Answer;
import popreg.kafka.serde.OutsideRegistry.Call;
import popreg.register.RefusedException;

/** Which instance is called, and with what credentials. */
class RegistryConnectionTest {
  private static final String OAUTH =
      "bearer.auth.issuer.endpoint.url=ISSUER & bearer.auth.client.id=app & bearer.auth.client.secret=hush";

  @TempDir Path directory;
  private OutsideRegistry registry;
  private OutsideRegistry other;

  @BeforeEach
  void start() throws IOException {
    registry = new OutsideRegistry(directory.resolve("one.json"));
    other = new OutsideRegistry(directory.resolve("other.json"));
  }

  @AfterEach
  void stop() {
    registry.close();
    other.close();
  }

  /** The settings have an ampersand between them. The other server is the token endpoint. */
  private RegistryClient client(String urls, String settings) {
    Map<String, String> properties = new HashMap<>();
    for (String setting : settings.replace("ISSUER", other.url() + "/token").split(" & ")) {
      properties.put(setting.split("=")[0], setting.substring(setting.indexOf('=') + 1));
    }
    return new RegistryClient(urls, properties);
  }

  private static String basic(String userInfo) {
    return "Basic " + Base64.getEncoder().encodeToString(userInfo.getBytes(UTF_8));
  }

  private void issueTokens() {
    AtomicInteger issued = new AtomicInteger();
    other.gate =
        call -> new Answer(200, "{\"access_token\":\"t" + issued.incrementAndGet() + "\"}");
  }

  @ParameterizedTest
  @CsvSource({"503, busy", "429, busy", "404, <html>no backend</html>", "200, <html>log in</html>"})
  void aFailingInstanceIsPassedOverAndNotAskedFirstAgain(int status, String body) {
    other.gate = call -> new Answer(status, body);
    String urls = other.url() + ", " + registry.url() + "/";

    assertThat(client(urls, "a=b").register("t", FindingRecord.getClassSchema())).isOne();
    assertThat(client(urls, "a=b").schema(1)).isEqualTo(FindingRecord.getClassSchema());
    assertThat(other.calls).hasSize(1);
  }

  @Test
  void anInstanceThatStopsIsReplaced() throws IOException {
    RegistryClient client = client(other.url() + "," + registry.url(), "a=b");
    client.checkReachable();
    other.close();
    registry.register("s", "\"int\"");

    assertThat(client.schema(1).getName()).isEqualTo("int");
  }

  @Test
  void anIdThatOneInstanceLacksIsAskedOfTheOthers() throws IOException {
    registry.register("s", "\"int\"");

    assertThat(client(other.url() + "," + registry.url(), "a=b").schema(1).getName())
        .isEqualTo("int");
  }

  @ParameterizedTest
  @ValueSource(ints = {401, 503})
  void aPasswordInAUrlIsSentButNeverShown(int status) {
    registry.gate = call -> Answer.error(status);
    RegistryClient client = client(registry.url().replace("//", "//anna:hush%2C+@"), "a=b");

    assertThatThrownBy(client::checkReachable)
        .hasMessageContaining(registry.url())
        .hasMessageNotContaining("hush");
    assertThat(registry.calls.get(0).authorization()).isEqualTo(basic("anna:hush,+"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "https://a.example,http://b_2:8081/apis/ccompat/v6/ | true",
        "'HTTP://[::1]:8081 , http://u:p@ss@127.0.0.1,' | true",
        "http://a.example,b.example | false",
        "http://u:half,rest@a.example | false",
        "http://u:half/rest@a.example | false",
        "http://a.example:port | false",
        "',' | false"
      })
  void eachUrlOfTheOptionIsChecked(String urls, boolean valid) {
    assertThat(RegistryUrl.areValid(urls)).isEqualTo(valid);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "basic.auth.user.info=anna:hush",
        "schema.registry.basic.auth.credentials.source=USER_INFO & schema.registry.basic.auth.user.info=anna:hush",
        "basic.auth.credentials.source=SASL_INHERIT & sasl.jaas.config=a.Module required username=\"anna\" password=\"hush\";"
      })
  void basicCredentialsComeFromEachSource(String settings) {
    client(registry.url(), settings).checkReachable();

    assertThat(registry.calls.get(0).authorization()).isEqualTo(basic("anna:hush"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bearer.auth.credentials.source=OAUTHBEARER & bearer.auth.scope=read & bearer.auth.identity.pool.id=pool & "
            + OAUTH,
        "schema.registry.bearer.auth.credentials.source=SASL_OAUTHBEARER_INHERIT & sasl.oauthbearer.token.endpoint.url=ISSUER & "
            + "sasl.jaas.config=a.Module required clientId=app clientSecret=hush scope=read extension_identityPoolId=pool;"
      })
  void oneOauthTokenServesEveryClient(String settings) {
    issueTokens();
    client(registry.url(), settings + " & bearer.auth.logical.cluster=lsrc").checkReachable();
    client(registry.url(), settings + " & bearer.auth.logical.cluster=lsrc").checkReachable();

    assertThat(other.calls).extracting(Call::authorization).containsExactly(basic("app:hush"));
    assertThat(other.calls.get(0).body()).isEqualTo("grant_type=client_credentials&scope=read");
    Call last = registry.calls.get(1);
    assertThat(last.authorization()).isEqualTo("Bearer t1");
    assertThat(last.headers().get("target-sr-cluster")).isEqualTo(List.of("lsrc"));
    assertThat(last.headers().get("Confluent-Identity-Pool-Id")).isEqualTo(List.of("pool"));
  }

  @Test
  void aRefusedTokenIsReplaced() {
    issueTokens();
    registry.gate = call -> call.authorization().equals("Bearer t1") ? Answer.error(401) : null;

    assertThat(client(registry.url(), OAUTH).register("t", FindingRecord.getClassSchema())).isOne();
  }

  @Test
  void anExpiredTokenIsNotSentAgain() {
    Base64.Encoder text = Base64.getUrlEncoder().withoutPadding();
    String claims = text.encodeToString("{\"exp\":1000,\"sub\":\"app\"}".getBytes(UTF_8));
    other.gate = call -> new Answer(200, "{\"access_token\":\"e30." + claims + ".c2ln\"}");
    RegistryClient client = client(registry.url(), OAUTH);
    client.checkReachable();
    client.checkReachable();

    assertThat(other.calls).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        OAUTH + " | Could not get a token",
        "bearer.auth.credentials.source=OAUTHBEARER | needs bearer.auth.issuer.endpoint.url",
        "bearer.auth.credentials.source=CUSTOM | default.value.serde",
        "basic.auth.credentials.source=SASL_INHERIT | needs a username",
        "basic.auth.credentials.source=SASL_INHERIT & sasl.jaas.config=a.B required hush; | syntax",
        "auto.register.schemas=no | true or false"
      })
  void settingsThatCannotWorkAreExplained(String settings, String message) {
    other.gate = call -> new Answer(401, "{\"error\":\"invalid_client\"}");

    assertThatThrownBy(() -> client(registry.url(), settings).checkReachable())
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("hush");
    assertThat(registry.calls).isEmpty();
  }
}
