package popreg.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import jakarta.servlet.DispatcherType;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import popreg.audit.AuditEntry;
import popreg.audit.AuditLog;
import popreg.register.Role;
import popreg.warehouse.TimeLimitException;
import popreg.web.px.Parameters;
import popreg.web.px.Problem;
import popreg.web.px.PxApi;
import popreg.web.px.SavedQueries;

/** The routes, and who may use them. */
public final class WebServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);

  private static final int LARGEST_HEADER_BYTES = 16_384;

  /**
   * Those beyond the callers' places are for the connections, the refusals and the operators'
   * routes.
   */
  private static final int SPARE_THREADS = 24;

  /** A query that has run for this long is stopped. */
  public static final Duration LONGEST_QUERY = Duration.ofSeconds(10);

  /**
   * Where it listens.
   *
   * @param adminPort that of the operators' routes; null if they share the other
   * @param token the shared token, beside the register's named ones; empty if there is none
   */
  public record Address(String host, int port, @Nullable Integer adminPort, String token) {
    public Address withToken(String other) {
      return new Address(host, port, adminPort, other);
    }

    @Override
    public String toString() {
      return host + ":" + port;
    }
  }

  private final ServedRegister register;
  private final Address address;
  private final SiteSettings site;
  private final AuditLog audit;
  private final Admission admission;
  private final ApiRoutes api;
  private final Javalin server;
  private final Javalin admin;

  /** The saved queries are kept under the directory. */
  public WebServer(
      ServedRegister register,
      Address address,
      SiteSettings site,
      Path directory,
      AuditLog audit,
      Clock clock) {
    this.site = site;
    this.register = register;
    this.address = address;
    this.audit = audit;
    admission = new Admission(register, address.token, clock);
    api =
        new ApiRoutes(
            register,
            site,
            new SavedQueries(directory.resolve("saved-queries"), clock),
            audit,
            clock);
    server = start(address.port, 2 * Admission.PLACES + SPARE_THREADS, this::addRoutes);
    try {
      admin =
          address.adminPort == null
              ? server
              : start(
                  address.adminPort,
                  SPARE_THREADS,
                  config -> OperatorRoutes.add(config.routes, register));
    } catch (RuntimeException e) {
      server.stop();
      throw e;
    }
  }

  public String url() {
    return url(server);
  }

  /** The address of the operators' routes. */
  public String adminUrl() {
    return url(admin);
  }

  private String url(Javalin listening) {
    return "http://"
        + (address.host.contains(":") ? "[" + address.host + "]" : address.host)
        + ":"
        + listening.port();
  }

  private Javalin start(int port, int threads, Consumer<JavalinConfig> routes) {
    return Javalin.create(
            config -> {
              configure(config, threads);
              routes.accept(config);
            })
        .start(address.host, port);
  }

  private static void configure(JavalinConfig config, int threads) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.prefer405over404 = true;
    config.router.caseInsensitiveRoutes = true;
    config.jetty.threadPool = new QueuedThreadPool(threads);
    config.jetty.modifyHttpConfiguration(
        http -> {
          http.setRequestHeaderSize(LARGEST_HEADER_BYTES);
          http.setSendServerVersion(false);
        });
    RoutesConfig routes = config.routes;
    routes.before(WebServer::addHeaders);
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

  private void addRoutes(JavalinConfig config) {
    config.jetty.modifyServletContextHandler(
        handler -> handler.addFilter(admission, "/*", EnumSet.of(DispatcherType.REQUEST)));
    RoutesConfig routes = config.routes;
    Set<String> unlimited = address.adminPort == null ? OperatorRoutes.PATHS : Set.of();
    routes.before(
        call -> {
          if (!unlimited.contains(call.path())) {
            admission.admit(call);
          }
        });
    if (address.adminPort == null) {
      OperatorRoutes.add(routes, register);
    }
    routes.get("/token", WebServer::token);
    routes.get(
        "/feed",
        call -> {
          Admission.caller(call).requireToken();
          json(call, register.health().json());
        });
    routes.get("/persons/{id}", this::person);
    new WorkListRoutes(register, audit).addTo(routes);
    api.addTo(routes);
    new DashboardRoutes(register, site).addTo(routes);
  }

  private static void addHeaders(Context call) {
    call.header("Cache-Control", "no-store")
        .header("X-Content-Type-Options", "nosniff")
        .header("Referrer-Policy", "no-referrer")
        .header(
            "Content-Security-Policy",
            "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; frame-ancestors 'none'; form-action 'none'");
    if (call.path().startsWith(ApiRoutes.API)) {
      call.header("Access-Control-Allow-Origin", "*");
    }
  }

  /** Tells a token's holder its name and roles. */
  private static void token(Context call) {
    Caller caller = Admission.caller(call);
    caller.requireToken();
    ObjectNode token = JsonNodeFactory.instance.objectNode().put("name", caller.token());
    caller.roles().stream().map(Role::code).forEach(token.putArray("roles")::add);
    json(call, token);
  }

  private void person(Context call) {
    Caller caller = Admission.caller(call);
    Parameters parameters = new Parameters(call.queryParamMap());
    List<@Nullable LocalDate> days =
        caller.checked(
            audit,
            AuditEntry.Action.PERSON,
            () -> {
              caller.require(Role.PERSONS);
              return Arrays.asList(parameters.day("on"), parameters.day("known"));
            });
    json(call, register.person(caller, call.pathParam("id"), days.get(0), days.get(1)));
  }

  static void json(Context call, JsonNode json) {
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
    Stream.of(server, admin).distinct().forEach(Javalin::stop);
  }
}
