package popreg.service;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import popreg.app.ClosingReview;
import popreg.app.Environment;
import popreg.app.NewRegister;
import popreg.app.PersonLookup;
import popreg.app.PersonView;
import popreg.app.Register;
import popreg.app.ServiceState;
import popreg.app.Sleep;
import popreg.app.UsageException;
import popreg.app.WorkListView;
import popreg.audit.AuditLog;
import popreg.kafka.Cluster;
import popreg.kafka.Journal;
import popreg.kafka.serde.RegistryUrl;
import popreg.register.Control;
import popreg.register.RefusedException;
import popreg.register.Role;
import popreg.register.Token;
import popreg.report.answer.Answer;
import popreg.report.answer.ClosingAnswer;
import popreg.warehouse.Generation;
import popreg.warehouse.Manifest;
import popreg.warehouse.Warehouse;
import popreg.warehouse.WorkList;
import popreg.web.Caller;
import popreg.web.Health;
import popreg.web.OverdueClosing.Obstacle;
import popreg.web.ServedRegister;
import popreg.web.WebServer;
import popreg.web.px.Problem;

/** A register at work until it is stopped: its background tasks, and the HTTP routes. */
public final class Service implements ServedRegister, AutoCloseable {
  private static final Duration LONGEST_WAIT_FOR_WAREHOUSE = Duration.ofSeconds(20);
  private static final Duration LONGEST_WAIT_FOR_TOKENS = Duration.ofSeconds(5);

  private final Register register;
  private final ProgressMonitor monitor;
  private final TopologyRunner topology;
  private final WarehouseUpdater updater;
  private final AnnualWorkRunner annualWork;
  private final ScheduledRegister scheduled;
  private final InboxScheduler scheduler;
  private final ClosingAlarm alarm;
  private final NextClosing nextClosing;
  private final Warehouse warehouse;
  private final AuditLog audit;
  private final WebServer web;
  private final List<RetryingTask> tasks;
  private @Nullable ServiceState saved;

  /**
   * Starts the service on a register that a connector serves. It creates the register if the
   * settings give its start.
   */
  public Service(Register register, ServiceSettings settings) throws IOException {
    this.register = register;
    Environment environment = register.environment();
    if (settings.inbox() != null
        && register
            .data()
            .root()
            .startsWith(Files.createDirectories(settings.inbox()).toRealPath())) {
      throw new UsageException("--inbox holds the data directory. Give it a directory of its own.");
    }
    openRegister(register, settings.creation());
    monitor = new ProgressMonitor(register);
    topology = new TopologyRunner(register, monitor);
    updater = new WarehouseUpdater(register, monitor, topology::leads);
    annualWork = new AnnualWorkRunner(register, monitor, topology, updater);
    scheduled = new ScheduledRegister(register.besideService(), monitor, updater, settings);
    scheduler = new InboxScheduler(scheduled, settings.inbox(), settings.schedule(), environment);
    alarm = new ClosingAlarm(environment.notes());
    nextClosing = new NextClosing(scheduled.register(), scheduler);
    warehouse = new Warehouse(register.warehouse().directory(), WebServer.LONGEST_QUERY);
    tasks =
        Stream.of(ServiceTask.values())
            .map(task -> new RetryingTask(task, work(task), environment.notes()))
            .toList();
    audit = new AuditLog(register.data().root(), environment.clock());
    web =
        new WebServer(
            this,
            settings.address(),
            settings.site(),
            register.data().root(),
            audit,
            environment.clock());
    saveState();
    tasks.forEach(RetryingTask::start);
  }

  private static void openRegister(Register register, NewRegister creation) {
    Journal journal = register.journal();
    if (journal.controlBeforeCreating().isEmpty()) {
      if (creation.start() == null) {
        register
            .environment()
            .note(
                "There is no register yet. The first delivery creates it; producers alone need --start.");
        return;
      }
      try {
        creation.create(journal, creation.start());
      } catch (RefusedException | KafkaException e) {
        // Instances that start together all try, and one of them succeeds.
        Sleep.of(Duration.ofSeconds(2));
        if (journal.control().isEmpty()) {
          throw e;
        }
      }
    }
    Control opened = journal.controlBeforeCreating().orElseThrow();
    creation.checkAgainst(opened.settings());
    register.completeTopics(opened);
  }

  private RetryingTask.Work work(ServiceTask task) {
    return switch (task) {
      case CLOSING_ALARM -> this::checkSchedule;
      case INBOX -> scheduler;
      case DOOR -> new DoorRunner(register, monitor, topology);
      case SHARING -> this::share;
      case ANNUAL_WORK -> annualWork;
      case WAREHOUSE -> updater;
      case TOPOLOGY -> topology;
      case MONITOR -> monitor;
      case STATE_FILE -> this::saveState;
    };
  }

  /** What the service tells the commands beside it. */
  public ServiceState state() {
    Cluster cluster = register.cluster();
    return new ServiceState(
        ServiceState.FORMAT,
        cluster.name(),
        cluster.bootstrapServers(),
        RegistryUrl.shown(cluster.registryUrl()),
        web.url(),
        web.adminUrl(),
        phase(),
        failing()
            .filter(failed -> ServiceTask.AWAITED.contains(failed.task()))
            .map(RetryingTask::problem)
            .findFirst()
            .orElse(""));
  }

  private ServiceState.Phase phase() {
    return updater.latest().isPresent()
        ? ServiceState.Phase.SERVING
        : monitor.isEmpty() ? ServiceState.Phase.EMPTY : ServiceState.Phase.STARTING;
  }

  private Stream<RetryingTask> failing() {
    return tasks.stream().filter(task -> !task.problem().isEmpty());
  }

  private boolean saveState() throws IOException {
    ServiceState state = state();
    if (!state.equals(saved)) {
      state.save(register.data());
      saved = state;
    }
    return true;
  }

  /** A leader that cannot build falls silent, so that the others do not wait for it. */
  private boolean share() throws IOException {
    Optional<Control> control = monitor.control();
    if (control.isPresent() && topology.leads() && state().problem().isEmpty()) {
      register.shared().offer(control.get().settings());
    }
    return true;
  }

  private boolean checkSchedule() {
    Health health = health();
    Map<Obstacle, Boolean> applies =
        Map.of(
            Obstacle.INBOX_FILE,
            health.inboxWaiting() > 0,
            Obstacle.REFUSED_FILE,
            health.inboxRefused() > 0,
            Obstacle.UNFINISHED_DELIVERY,
            health.unfinishedFiles() > 0,
            Obstacle.NO_NOTIFICATIONS,
            !scheduled.hasNotifications(),
            Obstacle.PRODUCERS_RECORDS,
            monitor.waiting() > 0,
            Obstacle.FAILING_DUTY,
            !health.failing().isEmpty(),
            Obstacle.OPERATOR,
            health.heldClosing() != null);
    alarm.observe(
        register.environment().clock().instant(),
        scheduler.dueClosing(),
        applies.keySet().stream().filter(applies::get).sorted().toList());
    return true;
  }

  @Override
  public <T> T read(Function<Optional<Generation>, T> reader) {
    Instant deadline = Instant.now().plus(LONGEST_WAIT_FOR_WAREHOUSE);
    while (phase() != ServiceState.Phase.EMPTY) {
      try (Generation generation =
          phase() == ServiceState.Phase.SERVING ? warehouse.open().orElse(null) : null) {
        if (generation != null) {
          return reader.apply(Optional.of(generation));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      if (Instant.now().isAfter(deadline)) {
        throw Problem.unavailable(
            "The service is bringing its warehouse up to date. Try again later.");
      }
      Sleep.of(ServiceTask.WAREHOUSE.pause());
    }
    return reader.apply(Optional.empty());
  }

  @Override
  public Health health() {
    Optional<Control> control = monitor.control();
    List<String> failing = failing().map(failed -> failed.task().code()).toList();
    long uncounted = monitor.waiting() + monitor.lag();
    Map<String, List<Long>> ends = monitor.topicEnds();
    Optional<Manifest> latest = updater.latest();
    Optional<Manifest.Status> status = latest.map(Manifest::status);
    return new Health(
        monitor.isInTouch()
            && failing.isEmpty()
            && (monitor.isEmpty() || (topology.isRunning() && annualWork.hasCaughtUp())),
        failing,
        topology.leads(),
        control.map(now -> now.marker().closedThrough()).orElse(null),
        Math.max(uncounted, latest.map(manifest -> manifest.offsetsBehind(ends)).orElse(0L)),
        status.map(Manifest.Status::rejected).orElse(0L),
        status.map(now -> now.findings(true)).orElse(0L),
        status.map(now -> now.findings(false)).orElse(0L),
        control.map(now -> now.unfinished().size()).orElse(0),
        scheduler.waiting(),
        scheduler.refused(),
        alarm.overdue(),
        scheduler.held().orElse(null));
  }

  @Override
  public List<Token> tokens() {
    Instant deadline = Instant.now().plus(LONGEST_WAIT_FOR_TOKENS);
    while (monitor.isStarting() && Instant.now().isBefore(deadline)) {
      Sleep.of(ServiceTask.MONITOR.pause());
    }
    return monitor
        .tokens()
        .orElseThrow(
            () ->
                Problem.unavailable(
                    "The service has no answer from Kafka, and cannot tell whether the token has been revoked. Try again later."));
  }

  @Override
  public JsonNode person(
      Caller caller, String id, @Nullable LocalDate on, @Nullable LocalDate known) {
    PersonView view = new PersonView(id, on, known, caller.roles().contains(Role.PROTECTED));
    PersonView.Result found =
        read(current -> view.show(ServedRegister.existing(current), caller.actor(), audit));
    return found
        .answer()
        .map(Answer::json)
        .orElseThrow(
            () ->
                found.lookup().isAmbiguous()
                    ? Problem.badRequest(PersonLookup.SEVERAL)
                    : Problem.notFound("The register has no notification about that person."));
  }

  @Override
  public JsonNode findings(Caller caller, WorkList.Filter filter) {
    return read(
        current ->
            new WorkListView(filter)
                .show(ServedRegister.existing(current), caller.actor(), audit)
                .json());
  }

  @Override
  public JsonNode alarms() throws IOException {
    ClosingReview review =
        nextClosing
            .review(read(current -> ServedRegister.existing(current).control()))
            .orElseThrow(() -> Problem.unavailable("A closing is being counted. Try again later."));
    Answer answer = new Answer();
    answer
        .json()
        .put("through", review.span().through().toString())
        .put("held", scheduler.held().isPresent());
    ClosingAnswer.addAlarms(review.alarms(), answer);
    return answer.json();
  }

  @Override
  public void close() throws IOException {
    try (warehouse) {
      web.close();
      tasks.forEach(RetryingTask::close);
      ServiceState.remove(register.data());
    }
  }
}
