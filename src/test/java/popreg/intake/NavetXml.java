package popreg.intake;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import popreg.simulation.NavetWriter;

/** Spells Navet files for tests. Every number is one of the Tax Agency's test numbers. */
public final class NavetXml {
  public static final String WOMAN = "198001022386";
  public static final String MAN = "198001022394";
  public static final String OTHER_MAN = "198001032393";

  private NavetXml() {}

  /** Nests the content in the elements of a path. */
  public static String in(String path, String content) {
    String[] steps = path.split("/", 2);
    return "<"
        + steps[0]
        + ">"
        + (steps.length == 1 ? content : in(steps[1], content))
        + "</"
        + steps[0]
        + ">";
  }

  /** The attributes are those of the errand, such as {@code totalpost="J"}. */
  public static String record(String person, String notified, String attributes, String terms) {
    return in(
        "Folkbokforingspost",
        "<Arendeuppgift utsokningsdatum=\""
            + notified
            + "\" "
            + attributes
            + "/>"
            + in("Personpost", in("PersonId/PersonNr", person) + terms));
  }

  public static String record(String person, String notified, String terms) {
    return record(person, notified, "", terms);
  }

  public static String address(String since, String municipality) {
    return in(
        "Folkbokforing",
        in("Folkbokforingsdatum", since)
            + in("LanKod", municipality.substring(0, 2))
            + in("KommunKod", municipality.substring(2)));
  }

  public static String exit(String code, String date) {
    return in(
        "Avregistrering", in("AvregistreringsorsakKod", code) + in("Avregistreringsdatum", date));
  }

  public static String civilStatus(String code, String since) {
    return in("Civilstand", in("CivilstandKod", code) + in("Civilstandsdatum", since));
  }

  public static String relation(String type, String person, String status, String more) {
    return in(
        "Relationer",
        "<Relation status=\""
            + status
            + "\">"
            + in("RelationId/PersonNr", person)
            + in("Relationstyp", type)
            + more
            + "</Relation>");
  }

  public static String opening(String type, int serial, int number, int files, long records) {
    return "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n<Navetavisering xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\">"
        + in(
            "Aviseringsinformation/Filinformation",
            in("BestallningsId", "A")
                + in("Bestallningstyp", type)
                + in(
                    "Utfil",
                    in("Effektueringsdatum", "20220101")
                        + in("AntalPoster", "" + records)
                        + in("AntalFiler", "" + files)
                        + in("FilNr", "" + number)
                        + in("LopNr", "" + serial)))
        + "<Folkbokforingsposter>\n";
  }

  public static String extract(String... records) {
    return file("TOTALPOST", 1, 1, 1, records);
  }

  public static String changes(int serial, String... records) {
    return file("ÄNDRADE_TERMER", serial, 1, 1, records);
  }

  public static String file(String type, int serial, int number, int files, String... records) {
    return opening(type, serial, number, files, records.length)
        + String.join("\n", records)
        + NavetWriter.closing();
  }

  public static Path write(Path file, String xml) throws IOException {
    return Files.writeString(file, xml, ISO_8859_1);
  }
}
