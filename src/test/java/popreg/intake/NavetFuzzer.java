package popreg.intake;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static popreg.intake.NavetXml.MAN;
import static popreg.intake.NavetXml.OTHER_MAN;
import static popreg.intake.NavetXml.WOMAN;
import static popreg.intake.NavetXml.address;
import static popreg.intake.NavetXml.changes;
import static popreg.intake.NavetXml.civilStatus;
import static popreg.intake.NavetXml.exit;
import static popreg.intake.NavetXml.extract;
import static popreg.intake.NavetXml.in;
import static popreg.intake.NavetXml.record;
import static popreg.intake.NavetXml.relation;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import popreg.fuzz.Fuzzing;
import popreg.intake.navet.StoredPatchFuzzing;

/** Fuzzes Navet files, from the XML to the notifications. The input is a delivered file. */
public final class NavetFuzzer {
  private static final String WHOLE = "totalpost=\"J\" andringstidpunkt=\"20220101120000\"";
  private static final String BORN = in("Fodelsedatum", "19800102");
  private static final String FINN =
      in("Fodelse/OrtUtlandet/Fodelseland", "FINLAND") + citizenship("NY", "FI", "19800102");

  private NavetFuzzer() {}

  private static String citizenship(String status, String country, String since) {
    return "<Medborgarskap status=\"%s\">".formatted(status)
        + in("MedborgarskapslandKod", country)
        + in("Medborgarskapsdatum", since)
        + "</Medborgarskap>";
  }

  /** The record with elements beside its Personpost. */
  private static String with(String record, String more) {
    return record.replace("</Personpost>", "</Personpost>" + more);
  }

  private static String immigrant(String person, String day, String more) {
    return with(
        record(
            person,
            day,
            WHOLE,
            BORN + FINN + address(day, "0180") + in("Invandring/Invandringsdatum", day) + more),
        in("Sarlosning/SarInvandring/InvandringslandKod", "NO"));
  }

  private static List<String> files() {
    String home = BORN + address("20100101", "0180");
    String married = civilStatus("G", "20100601") + relation("M", WOMAN, "NY", "");
    String resident = record(MAN, "20220101", WHOLE, home + married);
    return List.of(
        extract(
            record(WOMAN, "20220101", home + FINN + relation("FA", MAN, "", "")),
            with(record(MAN, "20220101", home + married), in("Sekretessmarkering", "J"))),
        changes(
            2,
            resident,
            record(MAN, "20220203", address("20220201", "1480") + civilStatus("S", "20220200")),
            record(MAN, "20220205", address("20220100", "1480") + civilStatus("G", "20100601")),
            record(MAN, "20220303", exit("AV", "20220301")),
            record(MAN, "20220304", "<Avregistrering xsi:nil=\"true\"/>")),
        changes(
            3,
            immigrant(MAN, "20220101", ""),
            with(
                record(MAN, "20220303", exit("UV", "20220301")),
                in("Sarlosning/Utvandring/UtvandringslandKod", "DK")),
            immigrant(
                OTHER_MAN, "20230101", in("Hanvisningar/Hanvisning/HanvisningsPersonNr", MAN)),
            record(OTHER_MAN, "20230601", citizenship("NY", "SE", "20230530")),
            record(OTHER_MAN, "20230602", citizenship("AN", "SE", "20230530"))),
        changes(
            4,
            resident,
            record(MAN, "20220203", exit("GN", "20220201") + in("HanvisningsPersonNr", OTHER_MAN)),
            record(OTHER_MAN, "20220203", WHOLE, home + in("HanvisningsPersonNr", MAN))),
        changes(
            5,
            with(
                record(WOMAN, "20220101", WHOLE, BORN + address("20211220", "0114")),
                in("Historik", address("20100101", "0180"))),
            with(
                record(WOMAN, "20220601", relation("M", MAN, "AS", "")),
                in(
                    "Sarlosning/Relationer/Relation",
                    in("RelationId/FodelsetidNr", "202205300000")
                        + in("SarlosningRelationstyp", "DF")))),
        changes(
            6,
            record(
                WOMAN,
                "20220101",
                WHOLE,
                in("Fodelsedatum", "20211230")
                    + in("Fodelse/HemortSverige/FodelselanKod", "01")
                    + address("20211230", "0180")
                    + relation("F", MAN, "NY", "")
                    + in("Adresser/UUID", in("Fastighet", "a") + in("Lagenhet", "b")))));
  }

  public static List<byte[]> seeds() {
    return files().stream().map(xml -> xml.getBytes(ISO_8859_1)).toList();
  }

  /** The texts that a register stores for each person of the seeds. */
  public static List<List<String>> storedSeeds() throws IOException {
    Stream.Builder<List<String>> persons = Stream.builder();
    for (byte[] seed : seeds()) {
      DeliveryFuzzing.read(Fuzzing.file("navet.xml", seed))
          .orElseThrow()
          .navet
          .values()
          .forEach(persons);
    }
    return persons.build().toList();
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    DeliveryFuzzing.read(Fuzzing.file("navet.xml", input))
        .ifPresent(read -> read.navet.values().forEach(StoredPatchFuzzing::replay));
  }
}
