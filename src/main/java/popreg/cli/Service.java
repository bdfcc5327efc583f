package popreg.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import popreg.kafka.Cluster;
import popreg.kafka.serde.RegistryUrl;
import popreg.register.Control;
import popreg.register.History;
import popreg.register.RefusedException;
import popreg.register.figures.RunningCounts;
import popreg.web.Health;
import popreg.web.Office;
import popreg.web.OverdueClosing.Obstacle;
import popreg.web.WebServer;
import popreg.web.px.Edition;
import popreg.web.px.Problem;

/**
 * A register at work until it is stopped: the topology, the door, the annual work, the inbox and
 * HTTP.
 */
final class Service implements Office, AutoCloseable {
  private static final Duration OFTEN = Duration.ofMillis(100);
  private static final Duration NOW_AND_THEN = Duration.ofMillis(500);

  private final Register register;
  private final Watch watch;
  private final Counting counting;
  private final Editions editions;
  private final Housekeeping housekeeping;
  private final Feeding feeding;
  private final ClosingAlarm alarm;
  private final WebServer web;

  /** In the order in which they are stopped. */
  private final List<Chore> chores = new ArrayList<>();

  /** Those that a command beside the service waits for. */
  private final List<Chore> awaited;

  private ServiceState told = ServiceState.STARTING;

  Service(Register register, Feeding.Orders orders, WebServer.Address address, Terminal terminal)
      throws IOException {
    this.register = register;
    Consumer<String> note = terminal::note;
    watch = new Watch(register);
    counting = new Counting(register, watch);
    editions = new Editions(register, watch, counting, note);
    housekeeping = new Housekeeping(register, watch);
    feeding = new Feeding(register.asGuest(), watch, orders, terminal);
    alarm = new ClosingAlarm(note);
    chores.add(new Chore("closing alarm", NOW_AND_THEN, this::watchSchedule, note));
    awaited =
        List.of(
            new Chore("annual work", OFTEN, editions, note),
            new Chore("topology", OFTEN, counting, note),
            new Chore("watch", OFTEN, watch, note));
    chores.add(new Chore("feed", NOW_AND_THEN, feeding, note));
    chores.add(
        new Chore("door", Duration.ZERO, new Doorkeeping(register, watch, counting, note), note));
    chores.add(new Chore("housekeeping", NOW_AND_THEN, housekeeping, note));
    chores.addAll(awaited);
    chores.add(new Chore("state file", OFTEN.dividedBy(2), this::tell, note));
    web = new WebServer(this, address, register.data().auditLog());
    tell();
    chores.forEach(Chore::start);
  }

  private synchronized boolean tell() throws IOException {
    Cluster cluster = register.cluster();
    Optional<Editions.Done> done = editions.done();
    ServiceState state =
        new ServiceState(
            cluster.name(),
            cluster.bootstrapServers(),
            RegistryUrl.shown(cluster.registryUrl()),
            web.url(),
            done.map(work -> work.control().marker().sequence()).orElse(-1L),
            done.map(work -> register.data().root().relativize(work.files().directory()).toString())
                .orElse(""),
            awaited.stream()
                .map(Chore::problem)
                .filter(problem -> !problem.isEmpty())
                .findFirst()
                .orElse(""));
    if (!state.equals(told)) {
      state.save(register.data());
      told = state;
    }
    return true;
  }

  private boolean watchSchedule() {
    Health health = health();
    Map<Obstacle, Boolean> applies =
        Map.of(
            Obstacle.INBOX_FILE, health.inboxWaiting() > 0,
            Obstacle.REFUSED_FILE, health.inboxRefused() > 0,
            Obstacle.UNFINISHED_DELIVERY, health.unfinishedFiles() > 0,
            Obstacle.NO_NOTIFICATIONS, !feeding.hasNotifications(),
            Obstacle.PRODUCERS_RECORDS, watch.waiting() > 0,
            Obstacle.FAILING_DUTY, !health.failing().isEmpty());
    alarm.observe(
        Instant.now(),
        feeding.dueClosing(LocalDateTime.now(ZoneId.systemDefault())),
        applies.keySet().stream().filter(applies::get).sorted().toList());
    return true;
  }

  synchronized ServiceState state() {
    return told;
  }

  @Override
  public <T> T read(Function<Optional<Edition>, T> reader) {
    return editions.read(reader);
  }

  @Override
  public List<RunningCounts> runningCounts() {
    return watch.runningCounts();
  }

  @Override
  public Health health() {
    Optional<Control> control = watch.control();
    List<String> failing =
        chores.stream().filter(chore -> !chore.problem().isEmpty()).map(Chore::name).toList();
    Housekeeping.Faults faults = housekeeping.faults();
    return new Health(
        watch.isInTouch()
            && failing.isEmpty()
            && (control.isEmpty() || (counting.isRunning() && editions.done().isPresent())),
        failing,
        counting.leads(),
        control.map(now -> now.marker().closedThrough()).orElse(null),
        watch.lag() + watch.waiting(),
        faults.rejected(),
        faults.held(),
        faults.warnings(),
        control.map(now -> now.unfinished().size()).orElse(0),
        feeding.waiting(),
        feeding.refused(),
        alarm.overdue());
  }

  @Override
  public Lookup person(String id, @Nullable LocalDate on, @Nullable LocalDate known) {
    Control control =
        watch.control().orElseThrow(() -> Problem.notFound("There is no register yet."));
    Optional<Map.Entry<String, History>> found;
    try {
      found = PersonSearch.find(register.cluster(), control, id);
    } catch (RefusedException e) {
      throw PersonSearch.SEVERAL.equals(e.getMessage())
          ? Problem.badRequest(PersonSearch.SEVERAL)
          : e;
    }
    return new Lookup(
        PersonSearch.auditKey(register.journal().secret(), found.map(Map.Entry::getKey).orElse(id)),
        found
            .map(person -> PersonAnswer.of(person.getKey(), person.getValue(), on, known).json())
            .orElse(null));
  }

  @Override
  public void close() throws IOException {
    web.close();
    chores.forEach(Chore::close);
    Files.deleteIfExists(register.data().serviceFile());
  }
}
