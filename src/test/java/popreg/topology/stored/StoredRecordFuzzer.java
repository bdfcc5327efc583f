package popreg.topology.stored;

import static popreg.fuzz.Fuzzing.check;
import static popreg.fuzz.Fuzzing.checkMessage;
import static popreg.fuzz.Fuzzing.checkSame;

import java.io.IOException;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import popreg.fuzz.Fuzzing;
import popreg.kafka.StoredNavetFuzzing;
import popreg.register.History;
import popreg.register.RefusedException;
import popreg.register.ReleaseCalendar;
import popreg.register.Settings;

/**
 * Fuzzes the values in stores and internal topics, and the stored Navet records. The input's first
 * byte chooses the format. A value that is accepted must be one that popreg could have written.
 */
public final class StoredRecordFuzzer {
  private static final Settings SETTINGS =
      new Settings("id", new ReleaseCalendar(YearMonth.of(2021, 3), 1), "SE", 2);
  private static final String SUMS = "04fcfa020402d01e01c601fefa020206000a07";

  private record Format(Consumer<byte[]> reader, List<byte[]> seeds) {}

  private static final List<Format> FORMATS =
      List.of(
          format(
              StoredRecordFuzzer::history,
              "0209020431048ec6048ec60404309d6e0206464906534504046d046604700201020a303138300464"
                  + "06c3b604310200086f6c648ec704",
              "040902043216a2c604a2c6040000000000000000000000000000000000064e4f008ec704020492c704"),
          format(reordered(FiguresBytes::sums, FiguresBytes::encode), "02" + SUMS),
          format(
              reordered(FiguresBytes::ledger, FiguresBytes::encode),
              "02" + SUMS + "0204" + SUMS + "02020810"),
          format(
              reordered(SumsMessage::decode, SumsMessage::encode),
              "0202" + SUMS,
              "0204fcfa0206" + SUMS,
              "02060406cd9206",
              "020806cd9206",
              "020a" + SUMS),
          format(
              exact(PartMessage::decode, PartMessage::encode),
              "0202fcfa02040a0d",
              "0204ca1f040a0d",
              "02060206",
              "02080406cd9206"),
          format(
              exact(bytes -> PersonsCursor.decode(bytes, SETTINGS), PersonsCursor::encode),
              "0206cd9206ca1f06626f02040a0d"),
          format(
              exact(
                  bytes -> used(FiguresCursor.decode(bytes, SETTINGS), FiguresCursor::marker),
                  FiguresCursor::encode),
              "020406cd92060000fcfa020a30313830040a0d"),
          format(
              exact(
                  bytes -> used(SealsCursor.decode(bytes, SETTINGS), SealsCursor::marker),
                  SealsCursor::encode),
              "02fcfa02040604"),
          format(
              exact(
                  bytes -> used(PassedMarkers.decode(bytes, SETTINGS), PassedMarkers::byAll),
                  PassedMarkers::encode),
              "020406cd92060000"),
          format(
              exact(
                  bytes -> used(WithdrawalsCursor.decode(bytes), WithdrawalsCursor::pending),
                  WithdrawalsCursor::encode),
              "02020406cd92060e0006626f"),
          format(exact(ReportedParts::decode, ReportedParts::encode), "0202040a0d"),
          format(exact(ReadOffset::decode, ReadOffset::encode), "02ca1f"),
          format(StoredNavetFuzzing::read));

  private StoredRecordFuzzer() {}

  private static Format format(Consumer<byte[]> reader, String... seeds) {
    return new Format(reader, Stream.of(seeds).map(HexFormat.of()::parseHex).toList());
  }

  private static <T> T used(T value, Consumer<T> use) {
    use.accept(value);
    return value;
  }

  private static <T> Consumer<byte[]> exact(Function<byte[], T> read, Function<T, byte[]> write) {
    return bytes ->
        check(Arrays.equals(write.apply(read.apply(bytes)), bytes), "It is written as it was read");
  }

  /** Sums are written in no particular order, so the same bytes may come in another. */
  private static <T> Consumer<byte[]> reordered(
      Function<byte[], T> read, Function<T, byte[]> write) {
    return bytes -> {
      byte[] again = write.apply(read.apply(bytes));
      Arrays.sort(again);
      Arrays.sort(bytes);
      check(Arrays.equals(again, bytes), "It is written with the bytes that were read");
    };
  }

  /** A history of version 1 is written again in the present version. */
  private static void history(byte[] bytes) {
    History history = HistoryBytes.decode("bo", bytes);
    byte[] again = HistoryBytes.encode(history);
    check(again[0] != bytes[0] || Arrays.equals(again, bytes), "It is written as it was read");
    checkSame(HistoryBytes.decode("bo", again), history, "It is read as it was written");
    History grown =
        new History(
            history.recordKey(),
            Stream.concat(history.entries().stream(), history.entries().stream()).toList());
    check(
        Arrays.equals(HistoryBytes.encode(grown, history, bytes), HistoryBytes.encode(grown)),
        "It grows by copying as it would by writing");
  }

  public static List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (Format format : FORMATS) {
      for (byte[] seed : format.seeds.isEmpty() ? StoredNavetFuzzing.seeds() : format.seeds) {
        // A seed that is refused would leave its format unexplored.
        format.reader.accept(seed.clone());
        seeds.add(Fuzzing.choosing(FORMATS.indexOf(format), seed));
      }
    }
    return seeds;
  }

  public static void fuzzerTestOneInput(byte[] input) {
    try {
      Fuzzing.chosen(input, FORMATS).reader.accept(Fuzzing.rest(input));
    } catch (RefusedException e) {
      checkMessage(e.getMessage());
    }
  }
}
