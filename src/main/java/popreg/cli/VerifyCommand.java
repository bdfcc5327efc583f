package popreg.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.time.YearMonth;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import popreg.kafka.JournalByPerson;
import popreg.kafka.Outputs;
import popreg.kafka.TopicCheck.Need;
import popreg.kafka.TopicReader;
import popreg.publish.Words;
import popreg.register.Control;
import popreg.register.Notification;
import popreg.register.RejectedRows;
import popreg.register.ReleaseCalendar;
import popreg.register.Settings;
import popreg.register.recount.Recount;

/** Holds the issued releases to a second count of the journal. */
@Command(
    name = "verify",
    description =
        "Recount every issued release from the journal by a second, simple route, and report any difference.")
final class VerifyCommand implements Callable<Integer> {
  private static final int SHOWN = 20;
  private static final Comparator<Recount.Figure> ORDER =
      Comparator.comparing(Recount.Figure::month)
          .thenComparing(Recount.Figure::municipality)
          .thenComparing(Recount.Figure::toString);

  @Mixin private Place place;
  @Mixin private Terminal terminal;

  private final Answer answer = new Answer();
  private final ArrayNode shown = answer.json().putArray("first_differences");
  private long figures;
  private long differences;

  @Override
  public Integer call() throws IOException {
    return place.existingSite(terminal).use(this::verify, Need.RESULTS, Need.INPUTS);
  }

  private int verify(Register register) throws IOException {
    Control control = register.control();
    if (register.isBehind(control)) {
      register.settle(control);
    }
    ReleaseCalendar calendar = control.settings().calendar();
    Outputs outputs = register.outputs(TopicReader.End.WRITTEN);
    Recount recount = recount(register, control.settings(), outputs.rejectedRows());
    Deque<YearMonth> due =
        Stream.iterate(
                calendar.start(),
                month -> calendar.isDue(month, control.marker().closedThrough()),
                month -> month.plusMonths(1))
            .collect(Collectors.toCollection(ArrayDeque::new));
    int releases = due.size();
    Set<YearMonth> wanted = Set.copyOf(due);
    outputs.forEachRelease(
        wanted::contains,
        (release, parts) -> {
          while (!due.element().equals(release)) {
            missing(due.pop(), recount);
          }
          compare(due.pop(), Recount.figuresOf(parts), recount.release(release));
        });
    due.forEach(release -> missing(release, recount));
    answer.line(
        "Verified",
        Words.count(releases, "release")
            + " with "
            + Words.count(figures, "figure")
            + ": "
            + (differences == 0 ? "no difference" : Words.count(differences, "difference")));
    answer.json().put("releases", releases).put("figures", figures).put("differences", differences);
    terminal.print(answer);
    return differences == 0 ? Main.DONE : Main.FAILED;
  }

  private static Recount recount(Register register, Settings settings, RejectedRows rejectedRows) {
    YearMonth start = settings.calendar().start();
    Recount recount = new Recount(start, settings.calendar().waitMonths(), settings.area());
    Map<String, Recount.Person> atHand = new HashMap<>();
    try (Progress progress = new Progress("Recounting", Progress.UNKNOWN)) {
      JournalByPerson.forEach(
          register.cluster(),
          register.data().scratch(),
          arrival -> {
            Notification notification = arrival.notification();
            if (!atHand.containsKey(notification.person())) {
              atHand.values().forEach(recount::add);
              atHand.clear();
              progress.advance(1);
            }
            if (!rejectedRows.contains(notification, arrival.origin())) {
              atHand
                  .computeIfAbsent(notification.person(), unused -> new Recount.Person(start))
                  .receive(notification, arrival.closedThrough());
            }
          });
    }
    atHand.values().forEach(recount::add);
    return recount;
  }

  private void missing(YearMonth release, Recount recount) {
    recount.release(release);
    differences++;
    answer.line("Release " + release + " is due, and is not in its topic.");
  }

  private void compare(
      YearMonth release, Map<Recount.Figure, Long> issued, Map<Recount.Figure, Long> recounted) {
    Set<Recount.Figure> all = new HashSet<>(issued.keySet());
    all.addAll(recounted.keySet());
    figures += all.size();
    all.stream()
        .filter(figure -> !Objects.equals(issued.get(figure), recounted.get(figure)))
        .sorted(ORDER)
        .forEach(
            figure -> {
              if (++differences <= SHOWN) {
                long was = issued.getOrDefault(figure, 0L);
                long is = recounted.getOrDefault(figure, 0L);
                answer.line(
                    "Release "
                        + release
                        + ", month "
                        + figure.month()
                        + ", "
                        + figure.municipality()
                        + ", "
                        + figure.sex()
                        + ", "
                        + figure.measure()
                        + (figure.birthYear() == null ? "" : " born " + figure.birthYear())
                        + ": issued "
                        + was
                        + ", recounted "
                        + is);
                shown
                    .addObject()
                    .put("release", release.toString())
                    .put("month", figure.month().toString())
                    .put("municipality", figure.municipality())
                    .put("sex", figure.sex().code())
                    .put("measure", figure.measure())
                    .put("birth_year", figure.birthYear())
                    .put("issued", was)
                    .put("recounted", is);
              }
            });
  }
}
