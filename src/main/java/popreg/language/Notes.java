package popreg.language;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The sentences that say how far a figure can be trusted. Topics and exported files hold them in
 * English, so they are made from the English bundle, and are known again by its wording when a
 * reader wants another language.
 */
public final class Notes {
  /** A value never runs past the end of a sentence. */
  private static final String VALUE = "((?:(?!\\. ).)+?)";

  private static final Pattern COUNT = Pattern.compile("([+-]?)(\\d{1,3}(?:,\\d{3})+)");

  /** A text of the English bundle. Its placeholders must stand in the order of their numbers. */
  private record Wording(String key, Pattern pattern) {
    static List<Wording> all(String prefix) {
      return Language.ENGLISH.texts(prefix).entrySet().stream()
          // Of two that begin alike, the longer says more.
          .sorted(Comparator.comparingInt(text -> -text.getValue().length()))
          .map(text -> new Wording(text.getKey(), pattern(text.getValue())))
          .toList();
    }

    private static Pattern pattern(String text) {
      return Pattern.compile(
          Stream.of(Language.PLACEHOLDER.split(text, -1))
              .map(Pattern::quote)
              .collect(Collectors.joining(VALUE, "", "(?= |$)")));
    }

    String in(Language language, Matcher found) {
      return language.text(
          key,
          IntStream.rangeClosed(1, found.groupCount())
              .mapToObj(group -> value(found.group(group), language))
              .toArray());
    }
  }

  /** They are compiled only if something is translated. */
  private static final class Wordings {
    static final List<Wording> SENTENCES = Wording.all("note.");
    static final List<Wording> PHRASES = Wording.all("phrase.");
  }

  private Notes() {}

  /** The English sentences of the key {@code note.NAME}. */
  public static String of(String name, Object... values) {
    return Language.ENGLISH.text("note." + name, values);
  }

  /** The English words of the key {@code phrase.NAME}, to be a value in a note. */
  public static String phrase(String name, Object... values) {
    return Language.ENGLISH.text("phrase." + name, values);
  }

  /** Several notes as one. The empty ones are left out. */
  public static String join(String... notes) {
    return Stream.of(notes).filter(note -> !note.isEmpty()).collect(Collectors.joining(" "));
  }

  /** A sentence that the bundle lacks is kept as it is, since a warning must not be lost. */
  static String translate(String english, Language language) {
    StringJoiner translated = new StringJoiner(" ");
    String rest = english.strip();
    while (!rest.isEmpty()) {
      int end = rest.contains(". ") ? rest.indexOf(". ") + 1 : rest.length();
      String sentence = rest.substring(0, end);
      for (Wording wording : Wordings.SENTENCES) {
        Matcher found = wording.pattern.matcher(rest);
        if (found.lookingAt()) {
          end = found.end();
          sentence = wording.in(language, found);
          break;
        }
      }
      translated.add(sentence);
      rest = rest.substring(end).strip();
    }
    return translated.toString();
  }

  private static String value(String english, Language language) {
    Matcher count = COUNT.matcher(english);
    if (count.matches()) {
      return count.group(1) + language.count(Long.parseLong(count.group(2).replace(",", "")));
    }
    return Wordings.PHRASES.stream()
        .flatMap(
            wording ->
                Optional.of(wording.pattern.matcher(english))
                    .filter(Matcher::matches)
                    .map(found -> wording.in(language, found))
                    .stream())
        .findFirst()
        .orElse(english);
  }
}
