package popreg.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import popreg.demography.disclosure.Disclosure;
import popreg.tables.Tables;
import popreg.warehouse.TimeLimitException;
import popreg.web.px.Parameters;
import popreg.web.px.Problem;
import popreg.web.px.PxApi;

/** The routes, and who may use them. */
public final class WebServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
  private static final String API = "/api/v2";
  private static final Set<String> FOR_OPERATORS = Set.of("/health", "/ready", "/metrics");
  private static final int LARGEST_BODY_BYTES = 100_000;
  private static final int LARGEST_HEADER_BYTES = 16_384;
  private static final int MOST_THREADS = 64;

  /** A query that has run for this long is stopped. */
  public static final Duration LONGEST_QUERY = Duration.ofSeconds(10);

  /** More queries at once would take the threads from the operators' routes. */
  private static final int MOST_AT_ONCE = 40;

  private static final String CHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.common.min.js";
  private static final String SCRIPT = "text/javascript; charset=utf-8";

  /**
   * Where it listens.
   *
   * @param token empty if exact figures and persons are refused to everyone
   */
  public record Address(String host, int port, String token) {
    @Override
    public String toString() {
      return host + ":" + port;
    }
  }

  private final ServedRegister register;
  private final Address address;
  private final Clock clock;
  private final AuditLog audit;
  private final RateLimit limit = new RateLimit();
  private final Semaphore places = new Semaphore(MOST_AT_ONCE);
  private final PxApi api;
  private final Javalin server;

  public WebServer(ServedRegister register, Address address, Path auditLog, Clock clock) {
    this.clock = clock;
    this.register = register;
    this.address = address;
    audit = new AuditLog(auditLog, AuditLog.LARGEST_BYTES, clock);
    api = new PxApi(clock);
    server = Javalin.create(this::configure).start(address.host, address.port);
  }

  public String url() {
    return "http://"
        + (address.host.contains(":") ? "[" + address.host + "]" : address.host)
        + ":"
        + server.port();
  }

  private void configure(JavalinConfig config) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.prefer405over404 = true;
    config.router.caseInsensitiveRoutes = true;
    config.jetty.threadPool = new QueuedThreadPool(MOST_THREADS);
    config.jetty.modifyHttpConfiguration(
        http -> {
          http.setRequestHeaderSize(LARGEST_HEADER_BYTES);
          http.setSendServerVersion(false);
        });
    RoutesConfig routes = config.routes;
    routes.before(this::admit);
    Metrics metrics = new Metrics(register);
    routes.get("/health", call -> json(call, register.health().json()));
    routes.get(
        "/ready",
        call -> {
          Health health = register.health();
          json(
              call.status(health.ready() ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE),
              health.json());
        });
    routes.get(
        "/metrics",
        call ->
            call.contentType("text/plain; version=0.0.4; charset=utf-8").result(metrics.text()));
    routes.get("/persons/{id}", this::person);
    addApi(routes);
    addDashboard(routes);
    routes.exception(Problem.class, (problem, call) -> answer(call, problem));
    routes.exception(
        TimeLimitException.class,
        (unused, call) ->
            answer(
                call,
                Problem.unavailable(
                    "The query was stopped after "
                        + LONGEST_QUERY.toSeconds()
                        + " seconds. Select fewer cells or periods, or try again later.")));
    routes.exception(
        HttpResponseException.class,
        (refusal, call) ->
            answer(
                call,
                new Problem(
                    refusal.getStatus(), "There is no such route, or it takes another method.")));
    routes.exception(
        Exception.class,
        (failure, call) -> {
          LOG.error("A request failed", failure);
          answer(call, new Problem(500, "The request failed. The service's log has the cause."));
        });
  }

  private void addApi(RoutesConfig routes) {
    routes.get(API + "/config", call -> json(call, PxApi.config()));
    routes.get(API + "/tables", call -> query(call, api::tables));
    routes.get(API + "/tables/{id}", call -> query(call, api::table));
    routes.get(API + "/tables/{id}/metadata", call -> query(call, api::metadata));
    routes.get(API + "/tables/{id}/defaultselection", call -> query(call, api::defaultSelection));
    routes.get(API + "/tables/{id}/data", call -> query(call, api::data));
    routes.post(API + "/tables/{id}/data", call -> query(call, api::data));
    routes.options(
        API + "/*",
        call ->
            call.status(HttpStatus.NO_CONTENT)
                .header("Access-Control-Allow-Methods", "GET, POST")
                .header("Access-Control-Allow-Headers", "Authorization, Content-Type"));
  }

  private static void addDashboard(RoutesConfig routes) {
    serve(routes, "/", "index.html", "text/html; charset=utf-8");
    serve(routes, "/dashboard.css", "dashboard.css", "text/css; charset=utf-8");
    serve(routes, "/echarts.js", CHARTS, SCRIPT);
    Stream.of("dashboard", "api", "parts", "views", "operations")
        .forEach(name -> serve(routes, "/" + name + ".js", name + ".js", SCRIPT));
  }

  private static void serve(RoutesConfig routes, String path, String resource, String type) {
    try (InputStream in = requireNonNull(WebServer.class.getResourceAsStream(resource), resource)) {
      byte[] bytes = in.readAllBytes();
      routes.get(path, call -> call.contentType(type).result(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void admit(Context call) {
    call.header("Cache-Control", "no-store")
        .header("X-Content-Type-Options", "nosniff")
        .header("Referrer-Policy", "no-referrer")
        .header(
            "Content-Security-Policy",
            "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; frame-ancestors 'none'; form-action 'none'");
    if (call.path().startsWith(API)) {
      call.header("Access-Control-Allow-Origin", "*");
    }
    if (!FOR_OPERATORS.contains(call.path()) && !limit.allows(call.ip(), clock.instant())) {
      throw new Problem(
          429,
          "A client may make "
              + PxApi.MOST_CALLS
              + " calls in "
              + PxApi.WINDOW_SECONDS
              + " seconds. Wait, and try again.");
    }
  }

  /** A wrong token is refused, so that no one takes perturbed figures for exact ones. */
  private Disclosure disclosure(Context call) {
    String[] given = requireNonNullElse(call.header("Authorization"), "").strip().split(" +", 2);
    // A proxy in front may use another scheme for its own purposes.
    if (!given[0].equalsIgnoreCase("Bearer")) {
      return Disclosure.PROTECTED;
    }
    if (address.token.isEmpty()
        || !MessageDigest.isEqual(
            given[given.length - 1].getBytes(UTF_8), address.token.getBytes(UTF_8))) {
      throw Problem.unauthorized();
    }
    return Disclosure.EXACT;
  }

  private void query(Context call, Function<PxApi.Call, PxApi.Reply> route) throws IOException {
    Disclosure disclosure = disclosure(call);
    byte[] body =
        call.req().getContentLengthLong() > LARGEST_BODY_BYTES
            ? null
            : call.bodyInputStream().readNBytes(LARGEST_BODY_BYTES + 1);
    if (body == null || body.length > LARGEST_BODY_BYTES) {
      throw new Problem(
          413, "A request may hold " + LARGEST_BODY_BYTES + " bytes. Select with * or a range.");
    }
    Parameters parameters = new Parameters(call.queryParamMap());
    String url = call.url();
    String base = url.substring(0, url.length() - call.path().length()) + API;
    PxApi.Reply reply =
        withinLimit(
            () ->
                register.read(
                    generation ->
                        route.apply(
                            new PxApi.Call(
                                generation.map(
                                    current -> new Tables(current, disclosure, timeCheck())),
                                disclosure,
                                base,
                                call.pathParamMap().getOrDefault("id", ""),
                                parameters,
                                body))));
    if (!reply.fileName().isEmpty()) {
      call.header("Content-Disposition", "attachment; filename=\"" + reply.fileName() + "\"");
    }
    call.contentType(reply.type()).result(reply.bytes());
  }

  /** Stops a query once its time is up. DuckDB has the same limit for each of its own steps. */
  private Runnable timeCheck() {
    Instant deadline = clock.instant().plus(LONGEST_QUERY);
    return () -> {
      if (clock.instant().isAfter(deadline)) {
        throw new TimeLimitException();
      }
    };
  }

  private <T> T withinLimit(Supplier<T> work) {
    if (!places.tryAcquire()) {
      throw new Problem(429, "Too many requests are running. Try again in a moment.");
    }
    try {
      return work.get();
    } finally {
      places.release();
    }
  }

  private void person(Context call) throws IOException {
    ServedRegister.Lookup lookup;
    try {
      if (disclosure(call) != Disclosure.EXACT) {
        throw Problem.unauthorized();
      }
      Parameters parameters = new Parameters(call.queryParamMap());
      lookup =
          withinLimit(
              () ->
                  register.person(
                      call.pathParam("id"), parameters.day("on"), parameters.day("known")));
    } catch (Problem e) {
      audit.record(call.ip(), AuditLog.Outcome.REFUSED, null);
      throw e;
    }
    audit.record(
        call.ip(),
        lookup.answer() == null ? AuditLog.Outcome.NOT_FOUND : AuditLog.Outcome.SHOWN,
        lookup.auditKey());
    if (lookup.answer() == null) {
      throw Problem.notFound("The register has no notification about that person.");
    }
    json(call, lookup.answer());
  }

  private static void json(Context call, JsonNode json) {
    call.contentType("application/json").result(json.toString().getBytes(UTF_8));
  }

  private static void answer(Context call, Problem problem) {
    if (problem.status() == 401) {
      call.header("WWW-Authenticate", "Bearer");
    }
    if (problem.status() == 429) {
      call.header("Retry-After", Integer.toString(PxApi.WINDOW_SECONDS));
    }
    json(
        call.status(problem.status()),
        JsonNodeFactory.instance
            .objectNode()
            .put("type", "about:blank")
            .put("title", HttpStatus.forStatus(problem.status()).getMessage())
            .put("status", problem.status())
            .put("detail", problem.getMessage()));
    call.contentType("application/problem+json");
  }

  @Override
  public void close() {
    server.stop();
  }
}
