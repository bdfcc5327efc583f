package popreg.web;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import popreg.web.px.PxApi;

/** Counts each client's calls in windows of fixed length, which are the same for all. */
final class RateLimit {
  /** It bounds the memory. Further clients share one allowance. */
  private static final int MOST_CLIENTS = 100_000;

  private final Map<String, Integer> calls = new HashMap<>();
  private long window;

  synchronized boolean allows(String client, Instant now) {
    if (now.getEpochSecond() / PxApi.WINDOW_SECONDS != window) {
      window = now.getEpochSecond() / PxApi.WINDOW_SECONDS;
      calls.clear();
    }
    return calls.merge(
            calls.size() < MOST_CLIENTS || calls.containsKey(client) ? client : "", 1, Integer::sum)
        <= PxApi.MOST_CALLS;
  }
}
