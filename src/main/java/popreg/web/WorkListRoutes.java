package popreg.web;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.util.Optional;
import popreg.audit.AuditEntry;
import popreg.audit.AuditLog;
import popreg.register.BadValueException;
import popreg.register.Role;
import popreg.report.answer.DeliveriesAnswer;
import popreg.warehouse.WorkList;
import popreg.web.px.Parameters;
import popreg.web.px.Problem;

/** The routes of those who mend the register: findings, deliveries and alarms. */
record WorkListRoutes(ServedRegister register, AuditLog audit) {
  private static final int USUAL_ROWS = 100;
  private static final int MOST_ROWS = 1000;

  void addTo(RoutesConfig routes) {
    routes.get("/findings", this::findings);
    routes.get(
        "/deliveries",
        call -> {
          admitted(call, AuditEntry.Action.QUERY);
          WebServer.json(
              call,
              register.read(
                  current -> DeliveriesAnswer.list(ServedRegister.existing(current)).json()));
        });
    routes.get(
        "/alarms",
        call -> {
          Caller caller = admitted(call, AuditEntry.Action.QUERY);
          JsonNode alarms = register.alarms();
          audit.record(
              new AuditEntry(
                  caller.actor(), AuditEntry.Action.QUERY, AuditEntry.Outcome.SHOWN, "alarms"));
          WebServer.json(call, alarms);
        });
  }

  private Caller admitted(Context call, AuditEntry.Action action) {
    Caller caller = Admission.caller(call);
    return caller.checked(
        audit,
        action,
        () -> {
          caller.require(Role.PERSONS);
          return caller;
        });
  }

  private void findings(Context call) {
    Caller caller = admitted(call, AuditEntry.Action.FINDINGS);
    Parameters parameters = new Parameters(call.queryParamMap());
    int limit = parameters.positive("limit").orElse(USUAL_ROWS);
    Optional<String> delivery = parameters.text("delivery");
    if (limit > MOST_ROWS || delivery.filter(number -> !number.matches("\\d{1,12}")).isPresent()) {
      throw Problem.badRequest("delivery must be a number, and limit at most " + MOST_ROWS + ".");
    }
    try {
      WorkList.Filter filter =
          new WorkList.Filter(
              parameters.list("rule"),
              parameters.list("effect"),
              delivery.map(Long::valueOf).orElse(null),
              parameters.text("person").orElse(null),
              limit,
              caller.roles().contains(Role.PROTECTED));
      WebServer.json(call, register.findings(caller, filter));
    } catch (BadValueException e) {
      throw Problem.badRequest(e.reason());
    }
  }
}
