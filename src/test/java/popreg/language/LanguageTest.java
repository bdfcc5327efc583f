package popreg.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import popreg.files.Directories;
import popreg.register.Coded;
import popreg.register.RejectionReason;
import popreg.register.Rule;

class LanguageTest {
  private static final Language SWEDISH = Language.of("sv").orElseThrow();
  private static final Map<String, String> ENGLISH = Language.ENGLISH.texts("");

  static List<Language> languages() {
    return Language.all();
  }

  private static Set<String> placeholders(String text) {
    return Language.PLACEHOLDER
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toSet());
  }

  @Test
  void everyBundleIsALanguage() throws IOException {
    assertThat(Language.all())
        .map(language -> "texts_" + language.code() + ".properties")
        .containsExactlyElementsOf(
            Directories.list(Path.of("src/main/resources/popreg/language")).stream()
                .map(file -> file.getFileName().toString())
                .toList());
    assertThat(Language.of("SV-fi")).contains(SWEDISH);
    assertThat(Stream.of("xx", "", "../en", "swedish").flatMap(tag -> Language.of(tag).stream()))
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("languages")
  void everyTextIsTranslatedWithTheSameValues(Language language) {
    Map<String, String> texts = language.texts("");

    assertThat(texts.keySet()).containsExactlyElementsOf(ENGLISH.keySet());
    assertThat(texts.keySet())
        .filteredOn(
            key ->
                texts.get(key).isEmpty()
                    || !placeholders(ENGLISH.get(key)).containsAll(placeholders(texts.get(key)))
                    // Swedish calls the country "Riket" whichever it is.
                    || (!key.equals("region.country")
                        && !placeholders(texts.get(key))
                            .containsAll(placeholders(ENGLISH.get(key)))))
        .isEmpty();
  }

  @Test
  void everyKeyThatTheSourceNamesHasAText() throws IOException {
    String groups =
        ENGLISH.keySet().stream()
            .map(key -> key.split("\\.", -1)[0])
            .distinct()
            .collect(Collectors.joining("|"));
    Map<Pattern, String> prefixes =
        Map.of(
            Pattern.compile("[\"']((?:" + groups + ")\\.[\\w.-]*\\w)[\"'](?! \\+)"), "",
            Pattern.compile("Notes\\.of\\(\\s*\"([\\w.]*\\w)\""), "note.",
            Pattern.compile("Notes\\.phrase\\(\\s*\"(\\w+)\""), "phrase.",
            Pattern.compile("\\bwork\\('(\\w+)'"), "page.work.");
    Set<String> named = new TreeSet<>();
    try (Stream<Path> files = Files.walk(Path.of("src/main"))) {
      for (Path file :
          files.filter(each -> each.toString().matches(".*\\.(java|js|html)")).toList()) {
        String source = Files.readString(file);
        prefixes.forEach(
            (pattern, prefix) ->
                pattern.matcher(source).results().forEach(key -> named.add(prefix + key.group(1))));
      }
    }

    assertThat(named)
        .hasSizeGreaterThan(300)
        .filteredOn(key -> !key.matches(".*\\.(html|css|md)"))
        // A key may be the stem of several, one of which is chosen later.
        .filteredOn(key -> !ENGLISH.containsKey(key) && Language.ENGLISH.texts(key + ".").isEmpty())
        .isEmpty();
  }

  @Test
  void everyFindingAndRejectionHasItsTexts() {
    assertThat(Rule.values())
        .allMatch(
            rule ->
                ENGLISH
                    .get("rule." + rule.code())
                    .equals("The notification " + rule.predicate() + "."));
    assertThat(Stream.<Coded>concat(Stream.of(Rule.values()), Stream.of(RejectionReason.values())))
        .allMatch(
            kind -> SWEDISH.has("code." + kind.code()) && SWEDISH.has("remedy." + kind.code()));
  }

  @Test
  void everyNoteIsKnownAgainByItsEnglishWording() {
    for (String key : Language.ENGLISH.texts("note.").keySet()) {
      Object[] values = {"2019-2023", "17", "0.5"};
      String english = Language.ENGLISH.text(key, values);

      assertThat(SWEDISH.note(english + " " + english))
          .as(key)
          .isEqualTo(SWEDISH.text(key, values) + " " + SWEDISH.text(key, values));
    }
  }

  @Test
  void aNoteHasItsPhrasesAndNumbersTranslatedAndKeepsAnUnknownSentence() {
    String note =
        Notes.join(
            Notes.of("life.none", Notes.phrase("no_one", Notes.phrase("ages", "3, 15-94"))),
            "From a later release.",
            Notes.of("projection.adjustment", "-12,345"));

    assertThat(SWEDISH.note(note))
        .startsWith(
            "Ingen livslängdstabell: ingen vid 3, 15-94 år. From a later release. Folkmängden")
        .contains("-12\u00a0345 per år");
  }

  @Test
  void swedishNumbersHaveSpacesAndADecimalComma() {
    assertThat(
            Stream.of(
                    SWEDISH.count(10_327_589),
                    SWEDISH.signed(-1234),
                    SWEDISH.figure(new BigDecimal("84.73")),
                    SWEDISH.change(1000, 1013),
                    SWEDISH.change(0, 5),
                    SWEDISH.day(LocalDate.parse("2024-12-31")))
                .map(text -> text.replace('\u00a0', ' ')))
        .containsExactly("10 327 589", "−1 234", "84,73", "+1,3 %", "–", "31 december 2024");
  }
}
