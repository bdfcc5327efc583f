package popreg.intake.tabular;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import popreg.intake.unpack.CountingInputStream;
import popreg.intake.unpack.ScannedFile;
import popreg.intake.values.NumberParser;
import popreg.register.spelling.NormalText;

/** Flat JSON objects, one a line or in an array. The columns are the keys that any of them has. */
final class JsonRowReader implements RowReader {
  private static final ObjectMapper JSON =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(10)
                          .maxNumberLength(100)
                          .build())
                  .build())
          .enable(
              DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS,
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
              DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY)
          .build();

  private final ScannedFile content;
  private final CountingInputStream bytes;
  private final LineReader lines;
  private final Set<String> keys = new LinkedHashSet<>();

  JsonRowReader(ScannedFile content) throws IOException {
    this.content = content;
    bytes = content.open();
    lines = new LineReader(text(bytes));
  }

  private Reader text(InputStream in) {
    Reader text = new InputStreamReader(in, content.charset());
    return content.format() == ScannedFile.Format.JSON_ARRAY
        ? new JsonArrayLines(content.source(), text)
        : text;
  }

  @Override
  public @Nullable Row header(ToIntFunction<List<String>> knownNames) throws IOException {
    try (Reader text = text(content.open())) {
      LineReader all = new LineReader(text);
      for (LineReader.Line line = all.next();
          line != null && keys.size() <= TableFile.MAX_COLUMNS;
          line = all.next()) {
        parse(line).ifPresent(object -> object.fieldNames().forEachRemaining(keys::add));
        if (keys.isEmpty() && (line.isTooLong() || line.number() > MAX_TITLE_ROWS)) {
          break;
        }
      }
    }
    if (keys.isEmpty()) {
      throw content
          .source()
          .refusal(
              "it begins like JSON, but its lines are not whole objects. Write one object a line, as JSON Lines.");
    }
    return new Row(0, List.copyOf(keys), null);
  }

  private static Optional<JsonNode> parse(LineReader.Line line) {
    try {
      return line.isTooLong()
          ? Optional.empty()
          : Optional.of(JSON.readTree(NormalText.trim(line.text()))).filter(JsonNode::isObject);
    } catch (JsonProcessingException | NumberFormatException e) {
      return Optional.empty();
    }
  }

  @Override
  public @Nullable Row next() throws IOException {
    for (LineReader.Line line = lines.next(); line != null; line = lines.next()) {
      long number = line.number();
      if (!NormalText.trim(line.text()).isEmpty()) {
        return parse(line)
            .map(
                object ->
                    new Row(
                        number, keys.stream().map(key -> text(object.path(key))).toList(), null))
            .orElse(
                new Row(
                    number,
                    List.of(line.text()),
                    "the line is not one JSON object of at most "
                        + LineReader.LONGEST
                        + " characters; mend it"));
      }
    }
    content.checkSize(bytes);
    return null;
  }

  /**
   * A list is joined, as several citizenships are. An object keeps a line break, so that a column
   * that is read rejects it.
   */
  private static String text(JsonNode value) {
    if (value.isArray()) {
      return value.valueStream().map(JsonRowReader::text).collect(Collectors.joining(";"));
    }
    if (value.isNumber()) {
      return NumberParser.ofTyped(value.decimalValue());
    }
    return value.isObject()
        ? "{\n" + value.toString().substring(1)
        : value.isNull() ? "" : value.asText();
  }

  @Override
  public long bytesRead() {
    return bytes.count();
  }

  @Override
  public String describe() {
    return content.format() == ScannedFile.Format.JSON_ARRAY
        ? "a JSON array in " + content.charset() + ", whose objects count as its lines"
        : "JSON Lines in " + content.charset();
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
