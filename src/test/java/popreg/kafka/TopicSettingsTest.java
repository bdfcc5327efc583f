package popreg.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopicSettingsTest {
  @ParameterizedTest(name = "{0} with {1}, {2} ms and {3} bytes: {5}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          journal          | delete         | -1                  | -1   | false | ''      | ''
          journal          | delete         | 9223372036854775807 | -1   | false | ''      | ''
          journal          | delete         | 604800000           | -1   | false | SETTING | Set retention.ms=-1,
          facts            | delete         | -1                  | 1000 | false | SETTING | Set retention.bytes=-1,
          journal          | compact        | -1                  | -1   | false | SETTING | Set cleanup.policy=delete,
          releases         | compact,delete | -1                  | -1   | false | SETTING | Set cleanup.policy=delete,
          journal          | delete         | -1                  | -1   | true  | RISK    | unclean.leader.election.enable
          internal.control | compact        | 604800000           | 1000 | false | ''      | ''
          internal.control | compact,delete | -1                  | -1   | false | ''      | ''
          internal.control | delete         | -1                  | -1   | false | RISK    | Set cleanup.policy=compact
          internal.control | compact,delete | 604800000           | -1   | false | SETTING | Set cleanup.policy=compact and
          notifications    | delete         | 604800000           | -1   | false | RISK    | Set retention.ms=-1,
          notifications    | compact        | -1                  | -1   | false | SETTING | Set cleanup.policy=delete,
          """)
  void onlyASettingThatCanLoseRecordsUnseenStopsACommand(
      String suffix,
      String policy,
      String ms,
      String bytes,
      String unclean,
      String kind,
      String remedy) {
    Topic<?> topic =
        Topic.ALL.stream().filter(each -> each.suffix().equals(suffix)).findAny().orElseThrow();
    Config config =
        new Config(
            List.of(
                new ConfigEntry("cleanup.policy", policy),
                new ConfigEntry("retention.ms", ms),
                new ConfigEntry("retention.bytes", bytes),
                new ConfigEntry("unclean.leader.election.enable", unclean)));

    List<TopicFault> faults = TopicSettings.faults(topic, config);

    assertThat(faults.stream().map(fault -> fault.kind().name()).collect(Collectors.joining()))
        .isEqualTo(kind);
    assertThat(faults).allSatisfy(fault -> assertThat(fault.text()).contains(remedy));
  }
}
