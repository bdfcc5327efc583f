package popreg.simulation;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import popreg.register.Notification;
import popreg.register.NotificationReader;
import popreg.register.NotificationType;
import popreg.register.PersonalDetails;
import popreg.register.Step;
import popreg.register.Timeline;

/**
 * Writes simulated notifications as Navet's records. Navet holds a person's present state, so news
 * that belongs before other events first takes those back, and then sends them again.
 */
public final class NavetWriter {
  private static final String NIL = " xsi:nil=\"true\"/>";

  private final UnaryOperator<String> numbers;
  private final Map<String, List<Notification>> known = new HashMap<>();
  private final NotificationReader reader = new NotificationReader("SE", LocalDate.MAX);
  private long recordCount;

  /** The function gives each simulated id its number. */
  public NavetWriter(UnaryOperator<String> numbers) {
    this.numbers = numbers;
  }

  /** The Navet records that report a notification, each as one line of XML. */
  public List<String> records(Notification news) {
    List<Notification> history = known.computeIfAbsent(news.person(), unused -> new ArrayList<>(2));
    List<NavetView> before = views(history);
    history.add(reader.read(field -> field.textIn(news)));
    List<NavetView> after = views(history);
    int shared = 0;
    while (shared < Math.min(before.size(), after.size())
        && before.get(shared).isSameAs(after.get(shared))) {
      shared++;
    }
    List<String> records = new ArrayList<>();
    for (int i = before.size() - 1; i >= Math.max(1, shared); i--) {
      records.add(record(news, before.get(i), before.get(i - 1), true));
    }
    for (int i = shared; i < after.size(); i++) {
      records.add(
          record(
              news,
              i > 0 ? after.get(i - 1) : before.isEmpty() ? null : before.get(0),
              after.get(i),
              false));
    }
    return records;
  }

  private static List<NavetView> views(List<Notification> history) {
    List<NavetView> views = new ArrayList<>();
    Timeline.of(history)
        .steps()
        .forEach(
            step ->
                views.add(
                    NavetView.after(views.isEmpty() ? null : views.get(views.size() - 1), step)));
    return views;
  }

  private String record(
      Notification news, @Nullable NavetView from, NavetView to, boolean takingBack) {
    String day = NavetView.digits(news.notified());
    Step step = takingBack ? requireNonNull(from).step() : to.step();
    String date = NavetView.digits(step.notification().date());
    String stillbirth =
        step.notification().type() != NotificationType.STILLBIRTH
            ? ""
            : "<Relationer><Relation status=\""
                + (takingBack ? "AN" : "NY")
                + "\"><RelationId><FodelsetidNr>"
                + date
                + "0000</FodelsetidNr></RelationId><SarlosningRelationstyp>DF</SarlosningRelationstyp><RelationFromDatum>"
                + date
                + "</RelationFromDatum></Relation></Relationer>";
    String special = changed("Sarlosning/", from, to) + stillbirth;
    PersonalDetails earlier = from == null ? PersonalDetails.NONE : from.personal();
    return "<Folkbokforingspost><Arendeuppgift andringstidpunkt=\""
        + day
        + "120000\" utsokningsdatum=\""
        + day
        + "\""
        + (from == null ? " totalpost=\"J\"" : "")
        + "><PostId>"
        + ++recordCount
        + "</PostId></Arendeuppgift><Personpost><PersonId><PersonNr>"
        + numbers.apply(news.person())
        + "</PersonNr></PersonId>"
        + changed("Personpost/", from, to)
        + relations(earlier, to.personal())
        + citizenship(earlier, to.personal(), from == null ? null : date, takingBack)
        + "</Personpost>"
        + (special.isEmpty() ? "" : "<Sarlosning>" + special + "</Sarlosning>")
        + "</Folkbokforingspost>";
  }

  /** The fields below a path that differ, as nested elements. Simulated values need no escaping. */
  private static String changed(String root, @Nullable NavetView from, NavetView to) {
    StringBuilder xml = new StringBuilder();
    Deque<String> open = new ArrayDeque<>();
    to.fields()
        .forEach(
            (path, value) -> {
              if (path.startsWith(root)
                  && !Objects.equals(value, from == null ? null : from.fields().get(path))) {
                List<String> steps = List.of(path.substring(root.length()).split("/"));
                List<String> parents = steps.subList(0, steps.size() - 1);
                while (open.size() > parents.size()
                    || !List.copyOf(open).equals(parents.subList(0, open.size()))) {
                  xml.append("</").append(open.removeLast()).append('>');
                }
                parents
                    .subList(open.size(), parents.size())
                    .forEach(
                        parent -> {
                          xml.append('<').append(parent).append('>');
                          open.addLast(parent);
                        });
                String name = steps.get(steps.size() - 1);
                xml.append('<')
                    .append(name)
                    .append(value == null ? NIL : ">" + value + "</" + name + ">");
              }
            });
    open.descendingIterator()
        .forEachRemaining(parent -> xml.append("</").append(parent).append('>'));
    return xml.toString();
  }

  private String relations(PersonalDetails before, PersonalDetails after) {
    String all =
        relation("MO", before.mother(), after.mother())
            + relation("FA", before.father(), after.father())
            + relation("M", before.partner(), after.partner());
    return all.isEmpty() ? "" : "<Relationer>" + all + "</Relationer>";
  }

  private String relation(String type, @Nullable String before, @Nullable String after) {
    BiFunction<@Nullable String, String, String> element =
        (person, status) ->
            person == null
                ? ""
                : "<Relation status=\""
                    + status
                    + "\"><RelationId><PersonNr>"
                    + numbers.apply(person)
                    + "</PersonNr></RelationId><Relationstyp>"
                    + type
                    + "</Relationstyp></Relation>";
    return Objects.equals(before, after)
        ? ""
        : element.apply(before, "AS") + element.apply(after, "NY");
  }

  /** A Swedish citizenship comes beside the earlier one, so taking it back needs nothing more. */
  private static String citizenship(
      PersonalDetails before, PersonalDetails after, @Nullable String date, boolean takingBack) {
    return Objects.equals(before.citizenship(), after.citizenship())
        ? ""
        : "<Medborgarskap status=\""
            + (takingBack ? "AN" : "NY")
            + "\"><MedborgarskapslandKod>"
            + (takingBack ? before : after).citizenship()
            + "</MedborgarskapslandKod>"
            + (date == null ? "" : "<Medborgarskapsdatum>" + date + "</Medborgarskapsdatum>")
            + "</Medborgarskap>";
  }

  /** The XML that comes before a file's records. */
  public static String opening(
      String name, LocalDate made, boolean extract, int serial, long records) {
    return String.format(
        Locale.ROOT,
        """
        <?xml version="1.0" encoding="ISO-8859-1"?>
        <Navetavisering xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><Aviseringsinformation>
        <Medieleverantor><OrgNr>160000000000</OrgNr></Medieleverantor><Mediemottagare><OrgNr>160000000000</OrgNr></Mediemottagare>
        <Filinformation><BestallningsId>00000000-SIMU-0001</BestallningsId><Bestallningstyp>%s</Bestallningstyp><Produkt>NAVET</Produkt>
        <Utfil><Filnamn>%s</Filnamn><Effektueringsdatum>%s</Effektueringsdatum><AntalPoster>%d</AntalPoster><AntalPosterTotalt>%d</AntalPosterTotalt>
        <AntalFiler>1</AntalFiler><FilNr>1</FilNr><JobbId>%d</JobbId><LopNr>%d</LopNr></Utfil></Filinformation>
        </Aviseringsinformation><Folkbokforingsposter>
        """,
        extract ? "TOTALPOST" : "ÄNDRADE_TERMER",
        name,
        NavetView.digits(made),
        records,
        records,
        serial,
        serial);
  }

  public static String closing() {
    return "</Folkbokforingsposter></Navetavisering>\n";
  }
}
