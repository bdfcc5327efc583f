package popreg.service;

import java.time.Duration;
import java.util.Set;

/** The background tasks of a service, in the order in which they are stopped. */
enum ServiceTask {
  CLOSING_ALARM("closing alarm", "closing alarm", 500),
  INBOX("feed", "inbox and schedule", 500),
  DOOR("door", "door", 0),
  SHARING("sharing", "sharing of the warehouse", 100),
  ANNUAL_WORK("annual work", "annual work", 100),
  WAREHOUSE("housekeeping", "warehouse update", 50),
  TOPOLOGY("topology", "topology", 100),
  MONITOR("watch", "progress monitor", 100),
  STATE_FILE("state file", "state file", 50);

  /** Those that a command beside the service waits for. */
  static final Set<ServiceTask> AWAITED = Set.of(ANNUAL_WORK, WAREHOUSE, TOPOLOGY, MONITOR);

  private final String code;
  private final String words;
  private final int pauseMs;

  ServiceTask(String code, String words, int pauseMs) {
    this.code = code;
    this.words = words;
    this.pauseMs = pauseMs;
  }

  /** Its name in the health route, which programs may rely on. */
  String code() {
    return code;
  }

  /** Its name in sentences. */
  String words() {
    return words;
  }

  /** The time between two of its steps. */
  Duration pause() {
    return Duration.ofMillis(pauseMs);
  }
}
