package popreg.web;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.ZoneOffset;
import java.util.function.ToDoubleFunction;
import popreg.register.review.Alarm;

/** The service's health in Prometheus's format. */
final class Metrics {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final ServedRegister register;

  Metrics(ServedRegister register) {
    this.register = register;
    gauge("ready", "1 if the service is ready", health -> health.ready() ? 1 : 0);
    gauge(
        "leads",
        "1 on the instance that passes producers' records and publishes annual results",
        health -> health.leads() ? 1 : 0);
    gauge(
        "failing_duties",
        "Background tasks that have a problem",
        health -> health.failing().size());
    gauge("lag_records", "Records that have yet to be counted", Health::lag);
    gauge(
        "closed_through_timestamp_seconds",
        "The start of the last closed day in UTC; NaN before the first closing",
        health ->
            health.closedThrough() == null
                ? Double.NaN
                : health.closedThrough().atStartOfDay(ZoneOffset.UTC).toEpochSecond());
    gauge(
        "closing_alarm",
        "1 if a scheduled closing is overdue",
        health -> health.hasClosingAlarm() ? 1 : 0);
    gauge(
        "closing_overdue_seconds",
        "For how long a scheduled closing has been due; 0 if none is",
        health -> health.overdueClosing() == null ? 0 : health.overdueClosing().late().toSeconds());
    gauge(
        "closing_held",
        "1 if alarms hold the scheduled closing",
        health -> health.heldClosing() == null ? 0 : 1);
    for (Alarm.Check check : Alarm.Check.values()) {
      gauge(
          "held_closing_alarms",
          "The alarms that hold the scheduled closing",
          health -> health.alarms(check),
          "rule",
          check.code());
    }
    gauge("rejected_rows", "Rows and records that have been rejected", Health::rejected);
    gauge("findings", "Findings that hold now", Health::held, "effect", "held");
    gauge("findings", "Findings that hold now", Health::warnings, "effect", "warning");
    gauge(
        "unfinished_files",
        "Files of deliveries that are under way or were cut off",
        Health::unfinishedFiles);
    gauge("inbox_files", "Files in the inbox", Health::inboxWaiting, "state", "waiting");
    gauge("inbox_files", "Files in the inbox", Health::inboxRefused, "state", "refused");
    new JvmMemoryMetrics().bindTo(registry);
  }

  private void gauge(String name, String help, ToDoubleFunction<Health> value, String... tags) {
    Gauge.builder("popreg_" + name, () -> value.applyAsDouble(register.health()))
        .description(help)
        .tags(tags)
        .register(registry);
  }

  String text() {
    return registry.scrape();
  }
}
