package popreg.simulation;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import popreg.register.Address;
import popreg.register.AddressType;
import popreg.register.CivilStatus;
import popreg.register.NotificationType;
import popreg.register.PersonalDetails;
import popreg.register.Step;

/**
 * A simulated person as a Navet record holds them after one step of their timeline.
 *
 * @param fields by path below the record, in the schema's order; null is no value
 */
record NavetView(Map<String, @Nullable String> fields, PersonalDetails personal, Step step) {
  private static final String ADDRESS_DATE = "Personpost/Folkbokforing/Folkbokforingsdatum";
  private static final String CIVIL_DATE = "Personpost/Civilstand/Civilstandsdatum";

  private static final Map<CivilStatus, String> CIVIL_CODES =
      Map.of(
          CivilStatus.UNMARRIED,
          "OG",
          CivilStatus.MARRIED,
          "G",
          CivilStatus.DIVORCED,
          "S",
          CivilStatus.WIDOWED,
          "Ä");

  static @Nullable String digits(@Nullable LocalDate day) {
    return day == null ? null : day.format(DateTimeFormatter.BASIC_ISO_DATE);
  }

  /** The view after a step. The birth date stands in for the dates that a base file lacks. */
  static NavetView after(@Nullable NavetView before, Step step) {
    NotificationType type = step.notification().type();
    String date = digits(step.notification().date());
    PersonalDetails personal = step.after().personal();
    Address address = step.after().address();
    Map<String, @Nullable String> earlier = before == null ? Map.of() : before.fields;
    String country = step.notification().country();
    Map<String, @Nullable String> fields = new LinkedHashMap<>();
    String exit =
        type == NotificationType.DEATH
            ? "AV"
            : type != NotificationType.EMIGRATION ? null : "missing".equals(country) ? "OB" : "UV";
    fields.put("Personpost/Avregistrering/AvregistreringsorsakKod", exit);
    fields.put("Personpost/Avregistrering/Avregistreringsdatum", exit == null ? null : date);
    fields.put("Personpost/Fodelsedatum", digits(personal.birthDate()));
    fields.put(
        ADDRESS_DATE,
        type == NotificationType.RESIDENT
            ? digits(personal.birthDate())
            : type.isEntry() || type == NotificationType.MOVE ? date : earlier.get(ADDRESS_DATE));
    fields.put("Personpost/Folkbokforing/LanKod", step.after().municipality().substring(0, 2));
    fields.put("Personpost/Folkbokforing/KommunKod", step.after().municipality().substring(2));
    fields.put(
        "Personpost/Folkbokforing/Fastighetsbeteckning",
        address.type() == AddressType.UNKNOWN ? "UTAN KÄNT HEMVIST" : address.property());
    fields.put("Personpost/Adresser/Riksnycklar/LagenhetsId", address.dwelling());
    fields.put(
        "Personpost/Civilstand/CivilstandKod",
        CIVIL_CODES.get(requireNonNull(personal.civilStatus())));
    boolean civil =
        EnumSet.range(NotificationType.MARRIAGE, NotificationType.WIDOWHOOD).contains(type);
    fields.put(
        CIVIL_DATE,
        civil ? date : before == null ? digits(personal.birthDate()) : earlier.get(CIVIL_DATE));
    boolean bornHere = "SE".equals(personal.birthCountry());
    fields.put("Personpost/Fodelse/HemortSverige/FodelselanKod", bornHere ? "01" : null);
    fields.put(
        "Personpost/Fodelse/OrtUtlandet/Fodelseland",
        bornHere
            ? null
            : new Locale("", personal.birthCountry())
                .getDisplayCountry(new Locale("sv"))
                .toUpperCase(Locale.ROOT));
    fields.put("Personpost/Invandring/Invandringsdatum", digits(personal.immigrationDate()));
    fields.put(
        "Sarlosning/SarInvandring/InvandringslandKod",
        type == NotificationType.IMMIGRATION
            ? country
            : earlier.get("Sarlosning/SarInvandring/InvandringslandKod"));
    fields.put(
        "Sarlosning/Utvandring/UtvandringslandKod",
        "UV".equals(exit) ? "unknown".equals(country) ? "XO" : country : null);
    return new NavetView(fields, personal, step);
  }

  /** Whether the other is the same event with the same outcome. */
  boolean isSameAs(NavetView other) {
    return fields.equals(other.fields)
        && personal.equals(other.personal)
        && step.notification().type() == other.step.notification().type()
        && step.notification().date().equals(other.step.notification().date());
  }
}
