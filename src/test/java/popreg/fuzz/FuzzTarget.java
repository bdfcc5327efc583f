package popreg.fuzz;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import popreg.intake.DeliveredTableFuzzer;
import popreg.intake.GeoJsonFuzzer;
import popreg.intake.NavetFuzzer;
import popreg.intake.published.PxFuzzer;
import popreg.intake.values.DateFuzzer;
import popreg.intake.values.NumberFuzzer;
import popreg.kafka.serde.WireFormatFuzzer;
import popreg.register.IdentityNumberFuzzer;
import popreg.topology.stored.StoredRecordFuzzer;
import popreg.web.px.SelectionFuzzer;

/**
 * What {@code src/bench/fuzz} runs. A target's class has two static methods: {@code seeds()} gives
 * sound inputs, and {@code fuzzerTestOneInput(byte[])} throws unless its input is read correctly or
 * refused on purpose.
 */
public enum FuzzTarget {
  DATES(DateFuzzer.class, 256, "popreg.**"),
  NUMBERS(NumberFuzzer.class, 256, "popreg.**"),
  IDENTITIES(IdentityNumberFuzzer.class, 128, "popreg.**"),
  TABLES(DeliveredTableFuzzer.class, 8192, "popreg.intake.**:popreg.register.**"),
  PX(PxFuzzer.class, 4096, "popreg.intake.**:popreg.register.**"),
  NAVET(NavetFuzzer.class, 8192, "popreg.intake.**:popreg.register.**"),
  GEOJSON(GeoJsonFuzzer.class, 4096, "popreg.intake.**:popreg.register.**"),
  SELECTIONS(SelectionFuzzer.class, 2048, "popreg.web.**:popreg.tables.**"),
  WIRE(WireFormatFuzzer.class, 2048, "popreg.**:org.apache.avro.io.**:org.apache.avro.generic.**"),
  STORED(StoredRecordFuzzer.class, 2048, "popreg.**");

  private final Class<?> type;
  private final int longestInput;

  /** The classes whose coverage guides the fuzzer, as Jazzer's patterns. */
  private final String instrumented;

  FuzzTarget(Class<?> type, int longestInput, String instrumented) {
    this.type = type;
    this.longestInput = longestInput;
    this.instrumented = instrumented;
  }

  List<byte[]> seeds() throws ReflectiveOperationException {
    return ((List<?>) type.getMethod("seeds").invoke(null))
        .stream().map(byte[].class::cast).toList();
  }

  void run(byte[] input) throws Throwable {
    try {
      type.getMethod("fuzzerTestOneInput", byte[].class).invoke(null, (Object) input);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  /** Writes each target's seeds below the given directory, and prints a line that describes it. */
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    for (FuzzTarget target : values()) {
      String name = target.name().toLowerCase(Locale.ROOT);
      Path corpus = Files.createDirectories(Path.of(arguments[0], name, "corpus"));
      List<byte[]> seeds = target.seeds();
      for (int i = 0; i < seeds.size(); i++) {
        Files.write(corpus.resolve("seed-" + i), seeds.get(i));
      }
      System.out.println(
          String.join(
              " ", name, target.type.getName(), "" + target.longestInput, target.instrumented));
    }
  }
}
