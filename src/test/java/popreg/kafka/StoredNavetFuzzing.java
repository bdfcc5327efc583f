package popreg.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static popreg.fuzz.Fuzzing.check;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import popreg.intake.NavetFuzzer;
import popreg.intake.navet.StoredPatchFuzzing;

/** Reads one person's stored Navet records, with blank lines between them, for a fuzz target. */
public final class StoredNavetFuzzing {
  private StoredNavetFuzzing() {}

  /** Each person's records as they are stored today, and in version 1 without their delivery. */
  public static List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (List<String> texts : NavetFuzzer.storedSeeds()) {
      seeds.add(
          texts.stream()
              .map(text -> new StoredNavetRecord(2, StoredNavetRecord.Claim.NEW, text).encode())
              .collect(Collectors.joining("\n\n"))
              .getBytes(UTF_8));
      seeds.add(String.join("\n\n", texts).replaceAll("(?m)^2\t", "1\t").getBytes(UTF_8));
    }
    return seeds;
  }

  public static void read(byte[] bytes) {
    List<StoredNavetRecord> records = new ArrayList<>();
    for (String stored : new String(bytes, UTF_8).split("\n\n", -1)) {
      StoredNavetRecord record = StoredNavetRecord.decode(stored);
      check(
          record.encode().equals(stored) || record.text().equals(stored),
          "A record that is read is written with the same text");
      records.add(record);
    }
    StoredPatchFuzzing.replay(StoredNavetRecord.held(records, delivery -> delivery == 1));
  }
}
