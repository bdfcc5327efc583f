package popreg.web;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import popreg.register.Role;
import popreg.register.Token;
import popreg.web.px.Problem;
import popreg.web.px.PxApi;

/**
 * Finds out who a caller is, and holds them to the limits. Anonymous callers and token holders have
 * separate rate limits and places, so that neither can use up the other's.
 */
final class Admission implements Filter {
  /** How many requests may run at once, of anonymous callers and of token holders each. */
  static final int PLACES = 40;

  private static final String CALLER = "popreg.caller";
  private static final String PLACE = "popreg.place";

  private record Limits(RateLimit rate, Semaphore places) {
    Limits() {
      this(new RateLimit(), new Semaphore(PLACES));
    }
  }

  private final ServedRegister register;
  private final Clock clock;
  private final List<Token> shared;
  private final Limits anonymous = new Limits();
  private final Limits holders = new Limits();

  /** The shared token is that of the variable or the file; empty if there is none. */
  Admission(ServedRegister register, String sharedToken, Clock clock) {
    this.register = register;
    this.clock = clock;
    shared =
        sharedToken.isEmpty()
            ? List.of()
            : List.of(
                new Token(
                    Token.SHARED_NAME,
                    Token.hashOf(sharedToken),
                    List.of(Role.EXACT, Role.PERSONS),
                    LocalDate.EPOCH));
  }

  /**
   * Refuses a call that is past a limit. Otherwise the call has a place until its answer is sent.
   */
  void admit(Context call) {
    Caller caller = identify(call);
    Limits limits = caller.token() == null ? anonymous : holders;
    // The page takes many files to open, and stays blank if one is refused. They are in memory,
    // and so are free of the rate, but they need a place since a slow reader holds a thread.
    if (!DashboardRoutes.FILES.containsKey(call.path())
        && !limits.rate.allows(
            requireNonNullElse(caller.token(), caller.address()), clock.instant())) {
      throw new Problem(
          429,
          "A client may make "
              + PxApi.MOST_CALLS
              + " calls in "
              + PxApi.WINDOW_SECONDS
              + " seconds. Wait, and try again.");
    }
    if (!limits.places.tryAcquire()) {
      throw new Problem(429, "Too many requests are running. Try again in a moment.");
    }
    call.attribute(PLACE, limits.places);
    call.attribute(CALLER, caller);
  }

  /** Of a call that has been admitted. */
  static Caller caller(Context call) {
    return requireNonNull(call.attribute(CALLER));
  }

  private Caller identify(Context call) {
    String[] given = requireNonNullElse(call.header("Authorization"), "").strip().split(" +", 2);
    // A proxy in front may use another scheme for its own purposes.
    if (!given[0].equalsIgnoreCase("Bearer")) {
      return new Caller(call.ip(), null, List.of(), null);
    }
    String hash = Token.hashOf(given[given.length - 1]);
    try {
      Token token =
          find(shared, hash)
              .or(() -> find(register.tokens(), hash))
              .orElseThrow(Problem::unauthorized);
      return new Caller(call.ip(), token.name(), token.roles(), null);
    } catch (Problem refusal) {
      return new Caller(call.ip(), null, List.of(), refusal);
    }
  }

  private static Optional<Token> find(List<Token> tokens, String hash) {
    return tokens.stream().filter(token -> token.hasHash(hash)).findAny();
  }

  /** A client that sends or reads slowly holds a thread, and so must hold its place as long. */
  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    try {
      chain.doFilter(request, response);
    } finally {
      if (request.getAttribute(PLACE) instanceof Semaphore places) {
        places.release();
      }
    }
  }
}
