package popreg.cli;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import popreg.kafka.AllowedSettings;
import popreg.register.RefusedException;

/** The user's own Kafka and schema registry properties. */
final class ConfigOption {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Kafka and schema registry properties.")
  private @Nullable Path file;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /** All that the file holds. It notes on standard error which of them will not be used. */
  Map<String, String> properties() throws IOException {
    if (file == null) {
      return Map.of();
    }
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(Files.readString(file).replace("\uFEFF", "")));
    } catch (CharacterCodingException | IllegalArgumentException e) {
      throw new RefusedException(
          file
              + " is not a properties file in UTF-8. Write one name=value a line, and double any backslash.",
          e);
    }
    Map<String, String> all =
        properties.stringPropertyNames().stream()
            .collect(Collectors.toMap(key -> key, key -> properties.getProperty(key).strip()));
    new AllowedSettings(all).note().ifPresent(command.commandLine().getErr()::println);
    return all;
  }
}
