package popreg.intake.navet;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import popreg.register.BadValueException;
import popreg.register.IdentityNumber;
import popreg.register.spelling.CellValue;
import popreg.register.spelling.CountryNames;
import popreg.register.spelling.SwedishMunicipalities;

/** One record as it stands in a file. */
public final class NavetRecord {
  private static final Pattern NUMBER = Pattern.compile("\\d{12}");
  private static final Pattern PLAIN = Pattern.compile("[^\\p{Cc}\\u2028\\u2029]{0,100}");
  private static final Set<String> RELATIONS = Set.of("MO", "FA", "F", "M", "P");
  static final Set<String> EXITS = Set.of("", "AV", "UV", "OB", "GN", "GS", "TA", "AN", "AS", "FI");

  private final NavetHeader header;
  private final long line;
  private final XmlElement record;
  private final XmlElement errand;

  NavetRecord(NavetHeader header, long line, XmlElement record) {
    this.header = header;
    this.line = line;
    this.record = record;
    errand =
        record.all("Arendeuppgift").stream()
            .findFirst()
            .orElse(new XmlElement("", Map.of(), new StringBuilder(), List.of()));
  }

  public long line() {
    return line;
  }

  /** The record's PostId, or an empty string if it has none that is safe to store. */
  public String postId() {
    String id = errand.text("PostId");
    return PLAIN.matcher(id).matches() ? id : "";
  }

  /**
   * What the register needs of it. Empty for the holder of a coordination number, who is no
   * resident.
   *
   * @throws BadValueException if the record must be rejected
   */
  public Optional<Patch> patch(Consumer<String> warn) {
    String person = record.text("Personpost/PersonId/PersonNr");
    if (isCoordinationNumber(person)
        || (person.isEmpty()
            && record.value("Personpost/PersonId/TilldelatPersonNrSamordningsNr") != null)) {
      warn.accept(
          "the person has a coordination number and is no resident, so the record is passed over");
      return Optional.empty();
    }
    if (!NUMBER.matcher(person).matches()) {
      throw new BadValueException(
          "PersonNr is missing or is not 12 digits, so the record is about no one");
    }
    Map<Term, String> terms = terms(warn);
    Patch.Scope scope =
        !header.changes()
            ? Patch.Scope.EXTRACT
            : errand.attribute("totalpost").equalsIgnoreCase("J")
                ? Patch.Scope.WHOLE
                : Patch.Scope.CHANGE;
    return Optional.of(
        new Patch(
            Patch.VERSION,
            person,
            scope,
            postId(),
            plain("andringstidpunkt", errand.attribute("andringstidpunkt")),
            notified(),
            terms,
            entries(warn)));
  }

  static boolean isCoordinationNumber(String number) {
    return NUMBER.matcher(number).matches()
        && number.charAt(6) >= '6'
        && IdentityNumber.readings(number).stream().anyMatch(IdentityNumber::isCoordinationNumber);
  }

  /** Whether it is a kind of relation that the register keeps, to someone with a whole number. */
  static boolean isRelation(String kind, String number) {
    return RELATIONS.contains(kind) && NUMBER.matcher(number).matches();
  }

  private static String plain(String element, String text) {
    if (!PLAIN.matcher(text).matches()) {
      throw new BadValueException(element + " is over 100 characters long, or holds a line break");
    }
    return text;
  }

  /** In an extract, andringstidpunkt is the person's last change, which may be decades old. */
  private LocalDate notified() {
    String changed = header.changes() ? errand.attribute("andringstidpunkt") : "";
    return Stream.of(
            errand.attribute("utsokningsdatum"),
            changed.substring(0, Math.min(8, changed.length())),
            header.made())
        .map(day -> PartialDate.checked("the day of the notification", day))
        .filter(day -> !day.isEmpty())
        .findFirst()
        .map(PartialDate::middle)
        .orElseThrow(
            () ->
                new BadValueException(
                    (header.changes()
                            ? "neither utsokningsdatum, andringstidpunkt"
                            : "neither utsokningsdatum")
                        + " nor the header's Effektueringsdatum says when it was notified; ask for a file that has one"));
  }

  private static String date(String element, String text, Consumer<String> warn) {
    String date = PartialDate.checked(element, text);
    if (!date.isEmpty() && PartialDate.isPartial(date)) {
      warn.accept(element + " is a partial date, so the middle of its month or year is taken");
    }
    return date;
  }

  private Map<Term, String> terms(Consumer<String> warn) {
    Map<Term, String> terms = new EnumMap<>(Term.class);
    for (Term term : Term.values()) {
      String value = term.path.isEmpty() ? null : record.value(term.path);
      if (value != null) {
        terms.put(
            term, term.isDate() ? date(term.element(), value, warn) : plain(term.element(), value));
      }
    }
    for (Term code : List.of(Term.COUNTY, Term.MUNICIPALITY)) {
      terms.computeIfPresent(code, (unused, text) -> twoDigits(code.element(), text));
    }
    String municipality =
        terms.getOrDefault(Term.COUNTY, "") + terms.getOrDefault(Term.MUNICIPALITY, "");
    if (municipality.length() == 4
        && !municipality.startsWith(NotificationRowBuilder.HIDDEN_COUNTY)
        && !SwedishMunicipalities.isCode(municipality)) {
      warn.accept(
          "LanKod and KommunKod '"
              + municipality
              + "' are no Swedish municipality; the code is kept");
    }
    if (!EXITS.contains(terms.getOrDefault(Term.EXIT, ""))) {
      throw BadValueException.of(
          Term.EXIT.element(),
          terms.getOrDefault(Term.EXIT, ""),
          "a known reason for deregistration");
    }
    NotificationRowBuilder.civilStatus(terms.getOrDefault(Term.CIVIL_STATUS, ""));
    List<String> references =
        record.all("Personpost/Hanvisningar/Hanvisning").stream()
            .filter(reference -> !reference.attribute("status").equals("AS"))
            .map(reference -> plain("HanvisningsPersonNr", reference.text("HanvisningsPersonNr")))
            .toList();
    references.stream()
        .min(Comparator.comparing(NavetRecord::isCoordinationNumber))
        .ifPresent(number -> terms.putIfAbsent(Term.OTHER_NUMBER, number));
    if (references.size() > 1) {
      terms.put(Term.EARLIER_NUMBERS, String.join(" ", references));
    }
    birthCountry(warn).ifPresent(country -> terms.put(Term.BIRTH_COUNTRY, country));
    municipalityBefore(terms.getOrDefault(Term.ADDRESS_DATE, ""))
        .ifPresent(code -> terms.put(Term.MUNICIPALITY_BEFORE, code));
    return terms;
  }

  private static String twoDigits(String element, String text) {
    if (!text.matches("\\d{0,2}")) {
      throw BadValueException.of(element, text, "two digits");
    }
    return text.length() == 1 ? "0" + text : text;
  }

  private Optional<String> birthCountry(Consumer<String> warn) {
    String name = record.text("Personpost/Fodelse/OrtUtlandet/Fodelseland");
    if (!name.isEmpty()) {
      Optional<String> code =
          CountryNames.code(name).filter(found -> found.length() == 2 || found.equals("unknown"));
      if (code.isEmpty()) {
        warn.accept(
            "Fodelseland '"
                + CellValue.shown(name)
                + "' is a name that popreg does not know, so the country of birth is unknown");
      }
      return code.or(() -> Optional.of("unknown"));
    }
    if (!(record.text("Personpost/Fodelse/HemortSverige/FodelselanKod")
            + record.text("Personpost/Fodelse/HemortSverige/Fodelseforsamling"))
        .isEmpty()) {
      return Optional.of("SE");
    }
    return record.text("Personpost/Fodelse/OrtUtlandet/FodelseortUtland").isEmpty()
        ? Optional.empty()
        : Optional.of("unknown");
  }

  /** The history may also list the present address. */
  private Optional<String> municipalityBefore(String present) {
    return record.all("Historik/Folkbokforing").stream()
        .filter(
            earlier ->
                present.isEmpty() || earlier.text("Folkbokforingsdatum").compareTo(present) < 0)
        .max(Comparator.comparing(earlier -> earlier.text("Folkbokforingsdatum")))
        .map(
            earlier ->
                twoDigits("LanKod", earlier.text("LanKod"))
                    + twoDigits("KommunKod", earlier.text("KommunKod")))
        .filter(code -> code.length() == 4);
  }

  private List<Patch.Entry> entries(Consumer<String> warn) {
    List<Patch.Entry> entries = new ArrayList<>();
    for (XmlElement relation : record.all("Personpost/Relationer/Relation")) {
      String number = relation.text("RelationId/PersonNr");
      if (isRelation(relation.text("Relationstyp"), number)) {
        boolean ended =
            !relation.text("RelationTomdatum").matches("0*")
                && !relation.attribute("status").equals("AN");
        entries.add(
            new Patch.Entry(
                relation.text("Relationstyp"), number, "", ended ? "AS" : status(relation)));
      }
    }
    for (XmlElement citizenship : record.all("Personpost/Medborgarskap")) {
      String country =
          plain("MedborgarskapslandKod", citizenship.text("MedborgarskapslandKod"))
              .replace(" ", "");
      if (!country.isEmpty()) {
        entries.add(
            new Patch.Entry(
                Patch.Entry.CITIZENSHIP,
                country,
                date("Medborgarskapsdatum", citizenship.text("Medborgarskapsdatum"), warn),
                status(citizenship)));
      }
    }
    Map<String, Integer> onDay = new HashMap<>();
    for (XmlElement child : record.all("Sarlosning/Relationer/Relation")) {
      if (child.text("SarlosningRelationstyp").equals(Patch.Entry.STILLBIRTH)) {
        String born = child.text("RelationId/FodelsetidNr");
        String day =
            date(
                "RelationFromDatum",
                requireNonNullElse(
                    child.value("RelationFromDatum"),
                    born.substring(0, Math.min(8, born.length()))),
                warn);
        entries.add(
            new Patch.Entry(
                Patch.Entry.STILLBIRTH,
                onDay.merge(day, 1, Integer::sum).toString(),
                day,
                status(child)));
      }
    }
    return entries;
  }

  private static String status(XmlElement element) {
    return plain("status", element.attribute("status"));
  }
}
