package popreg.web;

import static java.util.Objects.requireNonNull;

import io.javalin.config.RoutesConfig;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.stream.Stream;

/** The dashboard's own files, which hold nothing of the register. */
final class DashboardRoutes {
  private static final String CHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.common.min.js";
  private static final String SCRIPT = "text/javascript; charset=utf-8";

  private DashboardRoutes() {}

  static void add(RoutesConfig routes) {
    serve(routes, "/", "index.html", "text/html; charset=utf-8");
    serve(routes, "/dashboard.css", "dashboard.css", "text/css; charset=utf-8");
    serve(routes, "/echarts.js", CHARTS, SCRIPT);
    Stream.of(
            "dashboard",
            "api",
            "parts",
            "views",
            "estimates",
            "projections",
            "operations",
            "work-list")
        .forEach(name -> serve(routes, "/" + name + ".js", name + ".js", SCRIPT));
  }

  private static void serve(RoutesConfig routes, String path, String resource, String type) {
    try (InputStream in =
        requireNonNull(DashboardRoutes.class.getResourceAsStream(resource), resource)) {
      byte[] bytes = in.readAllBytes();
      routes.get(path, call -> call.contentType(type).result(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
