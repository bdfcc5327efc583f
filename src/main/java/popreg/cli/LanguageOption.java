package popreg.cli;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;
import popreg.language.Language;
import popreg.tables.Words;

/** The language of tables, pages and reports. */
final class LanguageOption {
  @Option(
      names = "--lang",
      paramLabel = "LANGUAGE",
      description = "The language of labels, notes and number formats: en (the default) or sv.")
  private @Nullable Language language;

  Language language() {
    return requireNonNullElse(language, Language.ENGLISH);
  }

  static Language parse(String text) {
    return Language.of(text)
        .orElseThrow(
            () ->
                new TypeConversionException(
                    "'" + Words.printable(text) + "' is not one of " + Language.all()));
  }
}
