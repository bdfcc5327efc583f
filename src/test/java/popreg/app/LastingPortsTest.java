package popreg.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.BindException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LastingPortsTest {
  private static final int FREE = 40_000;

  @TempDir Path directory;
  private final Set<Integer> taken = new HashSet<>();
  private final List<String> notes = new ArrayList<>();
  private int nextFree = FREE;

  private int start(boolean serving, Integer asked) throws IOException {
    RegisterLocation location =
        new RegisterLocation(
            directory,
            "popreg",
            null,
            Map.of(),
            false,
            asked == null ? Map.of() : Map.of(LastingPorts.Server.KAFKA, asked));
    return new LastingPorts(location)
        .start(
            LastingPorts.Server.KAFKA,
            serving,
            port -> {
              if (taken.contains(port)) {
                throw new BindException("in use");
              }
              return port == 0 ? nextFree++ : port;
            },
            Integer::intValue,
            notes::add);
  }

  @Test
  void theFirstFreePortIsKeptUntilAServiceFindsItTaken() throws IOException {
    assertThat(List.of(start(false, null), start(true, null))).containsOnly(FREE);

    taken.add(FREE);
    assertThat(List.of(start(true, null), start(true, null))).containsOnly(FREE + 1);
    assertThat(notes).singleElement().asString().contains("must now use port 40001");
  }

  @Test
  void aChosenPortThatIsTakenStopsAServiceButNotACommand() throws IOException {
    start(false, 9092);
    taken.add(9092);

    assertThatThrownBy(() -> start(true, null)).hasMessageContaining("9092", "--kafka-port");
    assertThat(start(false, null)).isEqualTo(FREE);
    taken.clear();
    assertThat(start(true, null)).isEqualTo(9092);
  }
}
