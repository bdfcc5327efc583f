package popreg.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import popreg.avro.CountsRecord;

class SchemasTest {
  private static final Path CURRENT = Path.of("schemas");
  private static final Path RELEASED = Path.of("src/test/resources/released");

  static List<Path> schemaFiles() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("schemas"))) {
      return files.filter(file -> file.toString().endsWith(".avsc")).toList();
    }
  }

  @ParameterizedTest
  @MethodSource("schemaFiles")
  void eachFileStandsAloneAndDocumentsEveryField(Path file) throws IOException {
    check(new Schema.Parser().parse(file.toFile()));
  }

  private static void check(Schema schema) {
    switch (schema.getType()) {
      case RECORD -> {
        assertThat(schema.getDoc()).as(schema.getName()).isNotBlank();
        for (Schema.Field field : schema.getFields()) {
          assertThat(field.doc()).as(schema.getName() + "." + field.name()).isNotBlank();
          check(field.schema());
        }
      }
      case ENUM -> assertThat(schema.getEnumDefault()).as(schema.getName()).isNotNull();
      case UNION -> schema.getTypes().forEach(SchemasTest::check);
      case ARRAY -> check(schema.getElementType());
      default -> {}
    }
  }

  static Stream<Path> released() throws IOException {
    try (Stream<Path> files =
        Stream.concat(
            Files.walk(RELEASED).map(RELEASED::relativize),
            Files.walk(CURRENT).map(CURRENT::relativize))) {
      return files.filter(file -> file.toString().endsWith(".avsc")).distinct().toList().stream();
    }
  }

  /** A new schema must be copied there, and a copy is never edited. */
  @ParameterizedTest
  @MethodSource("released")
  void noChangeBreaksAReaderOrStoredData(Path file) throws IOException {
    assertThat(
            breaks(
                new Schema.Parser().parse(RELEASED.resolve(file).toFile()),
                new Schema.Parser().parse(CURRENT.resolve(file).toFile())))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"name\": \"person\" | \"name\": \"who\"",
        "\"name\": \"date\" | \"name\": \"day\"",
        "\"null\", \"string\" | \"null\", \"int\""
      })
  void aBreakingChangeIsNoticed(String from, String to) throws IOException {
    String text = Files.readString(RELEASED.resolve("notifications.avsc"));

    assertThat(
            breaks(
                new Schema.Parser().parse(text), new Schema.Parser().parse(text.replace(from, to))))
        .isNotEmpty();
  }

  private static List<Object> breaks(Schema old, Schema now) {
    List<Object> breaks =
        new ArrayList<>(
            SchemaCompatibility.checkReaderWriterCompatibility(old, now)
                .getResult()
                .getIncompatibilities());
    breaks.addAll(
        SchemaCompatibility.checkReaderWriterCompatibility(now, old)
            .getResult()
            .getIncompatibilities());
    // Avro lets a field with a default, or a symbol, go. A reader would then silently get the
    // default.
    Set<String> names = names(now).collect(Collectors.toSet());
    names(old).filter(name -> !names.contains(name)).forEach(breaks::add);
    return breaks;
  }

  private static Stream<String> names(Schema schema) {
    return switch (schema.getType()) {
      case RECORD ->
          schema.getFields().stream()
              .flatMap(field -> names(field.schema()).map(below -> field.name() + "." + below));
      case UNION -> schema.getTypes().stream().flatMap(SchemasTest::names);
      case ARRAY -> names(schema.getElementType());
      case ENUM -> schema.getEnumSymbols().stream();
      default -> Stream.of(schema.getName() + " " + schema.getProp("logicalType"));
    };
  }

  /** Programs that were compiled against the released class call this constructor. */
  @Test
  void countsRecordKeepsItsConstructorWithoutMonths() {
    assertThat(new CountsRecord("0180", 1L, List.of()))
        .isEqualTo(new CountsRecord("0180", 1L, List.of(), List.of()));
  }
}
