package popreg.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HistoryStoreTest {
  private final List<String> persons =
      IntStream.range(0, 20_000).mapToObj(number -> "åp".repeat(number % 40) + number).toList();
  private final KeyValueStore<String, byte[]> store =
      Stores.keyValueStoreBuilder(
              Stores.inMemoryKeyValueStore("histories"), Serdes.String(), Serdes.ByteArray())
          .withLoggingDisabled()
          .build();

  @BeforeEach
  void open() {
    store.init(new MockProcessorContext<>().getStateStoreContext(), store);
  }

  @Test
  void findsEveryoneWhoWasPutInAnEmptyStore() {
    HistoryStore histories = new HistoryStore(store, 4);
    persons.forEach(person -> histories.put(person, person.getBytes(UTF_8)));
    histories.write();

    assertThat(persons).allMatch(person -> person.equals(new String(histories.get(person), UTF_8)));
    assertThat(histories.get("no one")).isNull();
  }

  @Test
  void findsThoseWhoWereStoredBeforeItWasMade() {
    store.put("earlier", new byte[] {7});

    assertThat(new HistoryStore(store, 4).get("earlier")).containsExactly(7);
  }
}
