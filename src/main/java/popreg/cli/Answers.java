package popreg.cli;

import popreg.app.Ingest;
import popreg.app.ServiceState;
import popreg.report.answer.Answer;
import popreg.report.answer.StatusAnswer;
import popreg.tables.Words;
import popreg.warehouse.Manifest;

/** Puts the results of the use cases that several commands share into words. */
final class Answers {
  private Answers() {}

  static Answer figures(Manifest register) {
    Answer answer = new Answer();
    StatusAnswer.addFigures(register, answer);
    return answer;
  }

  static Answer rows(Ingest.Outcome delivery) {
    Answer answer = new Answer();
    answer.line(
        "Rows",
        Words.count(delivery.rows()) + " read, " + Words.count(delivery.rejected()) + " rejected");
    answer.json().put("rows", delivery.rows()).put("rejected", delivery.rejected());
    return answer;
  }

  static int exitStatus(Ingest.Outcome delivery) {
    return delivery.rejected() > 0 ? Main.ROWS_REJECTED : Main.DONE;
  }

  static Answer service(ServiceState service) {
    Answer answer = new Answer();
    answer.line(
        "Service",
        service.http()
            + ", with Kafka at "
            + service.bootstrapServers()
            + " and the registry at "
            + service.schemaRegistry());
    if (!service.admin().equals(service.http())) {
      answer.line("Health", service.admin() + "/health");
    }
    if (!service.problem().isEmpty()) {
      answer.line("Problem", service.problem());
    }
    answer
        .json()
        .put("bootstrap_servers", service.bootstrapServers())
        .put("schema_registry", service.schemaRegistry())
        .put("http", service.http())
        .put("admin", service.admin());
    return answer;
  }
}
