package popreg.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.HttpStatus;
import java.util.Set;

/** The routes for monitoring. They need no token and have no limit. */
final class OperatorRoutes {
  static final Set<String> PATHS = Set.of("/health", "/ready", "/metrics");

  private OperatorRoutes() {}

  static void add(RoutesConfig routes, ServedRegister register) {
    Metrics metrics = new Metrics(register);
    routes.get("/health", call -> WebServer.json(call, register.health().json()));
    routes.get(
        "/ready",
        call -> {
          Health health = register.health();
          WebServer.json(
              call.status(health.ready() ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE),
              health.json());
        });
    routes.get(
        "/metrics",
        call ->
            call.contentType("text/plain; version=0.0.4; charset=utf-8").result(metrics.text()));
  }
}
