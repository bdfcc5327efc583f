package popreg.intake.navet;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.register.Address;
import popreg.register.AddressType;
import popreg.register.BadValueException;
import popreg.register.CivilStatus;
import popreg.register.Field;
import popreg.register.Fingerprint;
import popreg.register.IdentityNumber;
import popreg.register.NotificationType;

/**
 * Spells the notifications of one patch as rows of a file, so that they are checked like any
 * others.
 */
final class NotificationRowBuilder {
  /** Stands for wherever a protected person went on leaving the receiver's area. */
  static final String HIDDEN_COUNTY = "99";

  private static final Map<String, CivilStatus> CIVIL_STATUSES =
      Map.of(
          "OG",
          CivilStatus.UNMARRIED,
          "G",
          CivilStatus.MARRIED,
          "S",
          CivilStatus.DIVORCED,
          "Ä",
          CivilStatus.WIDOWED,
          "RP",
          CivilStatus.REGISTERED_PARTNER,
          "SP",
          CivilStatus.DIVORCED_PARTNER,
          "EP",
          CivilStatus.SURVIVING_PARTNER);

  private final Patch patch;
  private final @Nullable LocalDate lastExtract;
  private final List<Map<Field, String>> written = new ArrayList<>();
  private @Nullable String idStart;

  NotificationRowBuilder(Patch patch, @Nullable LocalDate lastExtract) {
    this.lastExtract = lastExtract;
    this.patch = patch;
  }

  List<Map<Field, String>> written() {
    return written;
  }

  /** The civil status for Navet's code, or empty if there is no code. Rejects an unknown code. */
  static Optional<CivilStatus> civilStatus(String code) {
    if (!code.isEmpty() && !CIVIL_STATUSES.containsKey(code)) {
      throw BadValueException.of("CivilstandKod", code, "one of OG, G, S, Ä, RP, SP and EP");
    }
    return Optional.ofNullable(CIVIL_STATUSES.get(code));
  }

  /**
   * Adds a notification. Its id follows from the patch, so that the same record gives the same ones
   * again.
   */
  Map<Field, String> add(NotificationType type, String date, Map<Field, String> fields) {
    if (idStart == null) {
      idStart = (patch.postId.isEmpty() ? "navet" : patch.postId) + idPart(patch.text());
    }
    // To the register, news that an extract lacked is what is notified on a later day.
    boolean afterExtract =
        patch.notified.equals(lastExtract)
            && !type.isEntry()
            && LocalDate.parse(day(date)).isBefore(patch.notified);
    Map<Field, String> row = new EnumMap<>(Field.class);
    row.putAll(fields);
    row.remove(Field.CORRECTS);
    row.putAll(
        Map.of(
            Field.ID,
            idStart + (written.size() + 1),
            Field.PERSON,
            patch.person(),
            Field.TYPE,
            type.code(),
            Field.DATE,
            day(date),
            Field.NOTIFIED,
            patch.notified.plusDays(afterExtract ? 1 : 0).toString()));
    written.add(row);
    return row;
  }

  /** What the ids of a record's notifications have in common. */
  static String idPart(String text) {
    return "-" + Fingerprint.of(text, 6) + "-";
  }

  Map<Field, String> correct(
      Map<Field, String> earlier, NotificationType type, String date, Map<Field, String> fields) {
    Map<Field, String> row = add(type, date, fields);
    row.put(Field.CORRECTS, requireNonNull(earlier.get(Field.ID)));
    return row;
  }

  void annul(Map<Field, String> earlier) {
    correct(earlier, NotificationType.ANNULMENT, "", Map.of());
  }

  /** Adds an update of the changed fields, unless the person has left: then it would be held. */
  void update(Terms now, Map<Field, String> before, Map<Field, String> after) {
    Map<Field, String> news = new EnumMap<>(Field.class);
    after.forEach(
        (field, value) -> {
          if (!value.isEmpty() && !value.equals(before.get(field))) {
            news.put(field, value);
          }
        });
    if (!news.isEmpty() && !now.has(Term.EXIT)) {
      add(NotificationType.UPDATE, "", news);
    }
  }

  /**
   * The day of an event: the notified day if there is no date, and at most that if it is partial.
   */
  private String day(String date) {
    LocalDate middle = date.isEmpty() ? patch.notified : PartialDate.middle(date);
    return (PartialDate.isPartial(date) && middle.isAfter(patch.notified) ? patch.notified : middle)
        .toString();
  }

  /** The birth date as eight digits, from the record or else from the identity number. */
  String birthDate(Terms terms) {
    return terms.has(Term.BIRTH_DATE) ? terms.get(Term.BIRTH_DATE) : patch.person().substring(0, 8);
  }

  /** All the fields of a notification that enters a person in the register. */
  Map<Field, String> everything(Terms terms) {
    Map<Field, String> fields = personal(terms);
    fields.putAll(address(terms));
    fields.putAll(union(terms));
    fields.put(
        Field.BIRTH_DATE, day(PartialDate.checked("the date in PersonNr", birthDate(terms))));
    fields.put(Field.SEX, new IdentityNumber(patch.person()).sex().code());
    fields.put(Field.CITIZENSHIP, citizenship(terms));
    fields.put(Field.COUNTRY, country(terms.get(Term.FROM_COUNTRY)));
    fields.remove(Field.PROTECTED, "no");
    return fields;
  }

  /** The fields that no event changes, such as birth date and parents. */
  Map<Field, String> personal(Terms terms) {
    Map<Field, String> fields =
        new EnumMap<>(
            Map.of(
                Field.BIRTH_COUNTRY,
                terms.get(Term.BIRTH_COUNTRY),
                Field.MOTHER,
                terms.get(Term.MOTHER),
                Field.FATHER,
                terms.get(Term.FATHER)));
    fields.put(Field.BIRTH_DATE, terms.has(Term.BIRTH_DATE) ? day(terms.get(Term.BIRTH_DATE)) : "");
    fields.put(
        Field.IMMIGRATION_DATE,
        terms.has(Term.IMMIGRATION_DATE) ? day(terms.get(Term.IMMIGRATION_DATE)) : "");
    boolean marked =
        Stream.of(Term.SECRECY, Term.PROTECTED_REGISTRATION)
            .anyMatch(term -> terms.get(term).equalsIgnoreCase("J"));
    fields.put(
        Field.PROTECTED, marked || terms.get(Term.COUNTY).equals(HIDDEN_COUNTY) ? "yes" : "no");
    return fields;
  }

  static Map<Field, String> address(Terms terms) {
    String municipality = terms.get(Term.COUNTY) + terms.get(Term.MUNICIPALITY);
    if (municipality.length() != 4 || municipality.startsWith(HIDDEN_COUNTY)) {
      return Map.of(Field.MUNICIPALITY, Address.UNKNOWN_MUNICIPALITY);
    }
    String kind =
        terms.get(Term.ADDRESS_TYPE) + " " + terms.get(Term.PROPERTY).toUpperCase(Locale.ROOT);
    AddressType type =
        kind.matches("UH .*|.* UTAN KÄN[DT] HEMVIST.*")
            ? AddressType.UNKNOWN
            : kind.matches("PK .*|.* PÅ (KOMMUNEN|FÖRSAMLINGEN).*")
                ? AddressType.MUNICIPALITY_ONLY
                : AddressType.ORDINARY;
    boolean placed = type == AddressType.ORDINARY;
    String dwelling = terms.first(Term.DWELLING_KEY, Term.DWELLING_UUID);
    return Map.of(
        Field.MUNICIPALITY,
        municipality,
        Field.ADDRESS_TYPE,
        type.code(),
        Field.PROPERTY,
        placed ? terms.first(Term.PROPERTY, Term.PROPERTY_KEY, Term.PROPERTY_UUID) : "",
        Field.DWELLING,
        !placed
            ? ""
            : dwelling.isEmpty() && terms.has(Term.FLAT)
                ? terms.get(Term.ENTRANCE) + terms.get(Term.FLAT)
                : dwelling);
  }

  /** A spouse may still be listed after the union has ended. */
  static Map<Field, String> union(Terms terms) {
    Optional<CivilStatus> status = civilStatus(terms.get(Term.CIVIL_STATUS));
    return Map.of(
        Field.CIVIL_STATUS,
        status.map(CivilStatus::code).orElse(""),
        Field.PARTNER,
        status.map(CivilStatus::inUnion).orElse(true) ? terms.get(Term.PARTNER) : "");
  }

  /** The Swedish one, or else the latest. */
  static String citizenship(Terms terms) {
    List<String> all = terms.citizenships();
    String code = all.contains("SE") ? "SE" : all.isEmpty() ? "" : all.get(all.size() - 1);
    return code.equals("XS") ? "stateless" : country(code);
  }

  /** Navet has codes of its own for an unknown country. */
  static String country(String code) {
    return code.isEmpty() || (code.matches("[A-WYZ][A-Z]|XK") && !code.equals("ZZ"))
        ? code
        : "unknown";
  }
}
