package popreg.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.function.Function;
import popreg.audit.AuditEntry;
import popreg.audit.AuditLog;
import popreg.tables.Precision;
import popreg.tables.Tables;
import popreg.warehouse.TimeLimitException;
import popreg.web.px.Parameters;
import popreg.web.px.Problem;
import popreg.web.px.PxApi;
import popreg.web.px.PxSite;
import popreg.web.px.SavedQueries;
import popreg.web.px.SavedQueryApi;

/**
 * The routes of PxWeb API 2. Each gives its caller exact or protected figures, and audits the
 * exact.
 */
record ApiRoutes(
    ServedRegister register, SiteSettings site, SavedQueries saved, AuditLog audit, Clock clock) {
  static final String API = "/api/v2";

  private static final int LARGEST_BODY_BYTES = 100_000;
  private static final int MOST_DISCARDED_BYTES = 1_000_000;

  void addTo(RoutesConfig routes) {
    routes.get(API + "/config", call -> WebServer.json(call, PxApi.config(site.language())));
    SavedQueryApi queries = new SavedQueryApi(saved);
    Map.<String, Function<PxApi.Call, PxApi.Reply>>of(
            "/tables", PxApi::tables,
            "/tables/{id}", PxApi::table,
            "/tables/{id}/metadata", call -> PxApi.metadata(call, saved),
            "/tables/{id}/defaultselection", PxApi::defaultSelection,
            "/tables/{id}/data", PxApi::data,
            "/codelists/{id}", PxApi::codelist,
            "/savedqueries/{id}", queries::query,
            "/savedqueries/{id}/data", queries::data,
            "/savedqueries/{id}/selection", queries::selection)
        .forEach((path, route) -> routes.get(API + path, call -> answer(call, route)));
    routes.post(API + "/tables/{id}/data", call -> answer(call, PxApi::data));
    routes.post(
        API + "/savedqueries", call -> answer(call.status(HttpStatus.CREATED), queries::save));
    routes.options(
        API + "/*",
        call ->
            call.status(HttpStatus.NO_CONTENT)
                .header("Access-Control-Allow-Methods", "GET, POST")
                .header("Access-Control-Allow-Headers", "Authorization, Content-Type"));
  }

  private static byte[] body(Context call) throws IOException {
    if (call.req().getContentLengthLong() <= MOST_DISCARDED_BYTES) {
      InputStream in = call.bodyInputStream();
      byte[] body = in.readNBytes(LARGEST_BODY_BYTES + 1);
      if (body.length <= LARGEST_BODY_BYTES) {
        return body;
      }
      // Closing on a client that is still sending resets the connection, and loses the refusal.
      in.readNBytes(MOST_DISCARDED_BYTES);
    }
    throw new Problem(
        413, "A request may hold " + LARGEST_BODY_BYTES + " bytes. Select with * or a range.");
  }

  private void answer(Context call, Function<PxApi.Call, PxApi.Reply> route) throws IOException {
    Caller caller = Admission.caller(call);
    Precision precision = caller.checked(audit, AuditEntry.Action.QUERY, caller::precision);
    byte[] body = body(call);
    Parameters parameters = new Parameters(call.queryParamMap());
    String url = call.url();
    PxSite own =
        new PxSite(
            url.substring(0, url.length() - call.path().length()) + API,
            parameters.language().orElse(site.language()),
            site.remark(),
            clock);
    PxApi.Reply reply =
        register.read(
            generation ->
                route.apply(
                    new PxApi.Call(
                        generation.map(
                            current -> new Tables(current, precision).checking(timeCheck())),
                        precision,
                        own,
                        call.pathParamMap().getOrDefault("id", ""),
                        parameters,
                        body)));
    if (precision == Precision.EXACT && !reply.shows().isEmpty()) {
      audit.record(
          new AuditEntry(
              caller.actor(), AuditEntry.Action.QUERY, AuditEntry.Outcome.SHOWN, reply.shows()));
    }
    if (!reply.fileName().isEmpty()) {
      call.header("Content-Disposition", "attachment; filename=\"" + reply.fileName() + "\"");
    }
    call.contentType(reply.type()).result(reply.bytes());
  }

  /** Stops a query once its time is up. DuckDB has the same limit for each of its own steps. */
  private Runnable timeCheck() {
    Instant deadline = clock.instant().plus(WebServer.LONGEST_QUERY);
    return () -> {
      if (clock.instant().isAfter(deadline)) {
        throw new TimeLimitException();
      }
    };
  }
}
