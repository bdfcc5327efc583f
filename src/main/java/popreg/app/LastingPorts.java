package popreg.app;

import java.io.IOException;
import java.net.BindException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import popreg.files.Directories;
import popreg.register.Coded;
import popreg.register.RefusedException;

/**
 * The ports of a data directory's embedded servers, which are kept between starts so that
 * subscribers find them again.
 */
public final class LastingPorts {
  private static final String FILE = "ports";

  /** Ends the line of a port that the user has chosen. */
  private static final String CHOSEN = "chosen";

  /** An embedded server. Its option is {@code --CODE-port}. */
  public enum Server implements Coded {
    KAFKA,
    REGISTRY
  }

  /** Starts a server on a port, or on any free one if given 0. */
  interface Start<T> {
    T on(int port) throws IOException;
  }

  private record Kept(int port, boolean chosen) {}

  private final Path file;
  private final Map<Server, Integer> asked;
  private final Map<Server, Kept> kept = new EnumMap<>(Server.class);

  /** A line that cannot be read is as good as none, since a free port can be taken. */
  LastingPorts(RegisterLocation location) throws IOException {
    file = location.data().resolve(FILE);
    asked = location.ports();
    String text = Files.exists(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "";
    for (Server server : Server.values()) {
      Matcher line =
          Pattern.compile("(?m)^" + server.code() + " (\\d{1,5})( " + CHOSEN + ")?$").matcher(text);
      if (line.find() && Integer.parseInt(line.group(1)) < 1 << Short.SIZE) {
        kept.put(server, new Kept(Integer.parseInt(line.group(1)), line.group(2) != null));
      }
    }
  }

  /** Whether the call asks for other ports than those that are kept. */
  boolean isChange() {
    return asked.entrySet().stream()
        .anyMatch(
            each ->
                !kept.containsKey(each.getKey())
                    || (each.getValue() != 0 && each.getValue() != kept.get(each.getKey()).port));
  }

  /**
   * Starts the server on its port. If that is taken, a command can do its work on another for this
   * once. A service cannot, since its subscribers would find someone else: it fails if the user
   * chose the port, and otherwise moves for good.
   */
  <T> T start(
      Server server,
      boolean serving,
      Start<T> start,
      ToIntFunction<T> portOf,
      Consumer<String> note)
      throws IOException {
    Integer given = asked.get(server);
    Kept wanted =
        given != null ? new Kept(given, given != 0) : kept.getOrDefault(server, new Kept(0, false));
    try {
      return keep(server, start.on(wanted.port), portOf, wanted.chosen);
    } catch (BindException e) {
      String taken =
          "Port " + wanted.port + " of 127.0.0.1 cannot be used (" + e.getMessage() + ")";
      if (given != null || (serving && wanted.chosen)) {
        throw new RefusedException(
            taken + ". Stop the program that has it, or give another --" + server.code() + "-port.",
            e);
      }
      T started = start.on(0);
      if (!serving) {
        return started;
      }
      note.accept(
          taken
              + ", so subscribers must now use port "
              + portOf.applyAsInt(started)
              + ". Give --"
              + server.code()
              + "-port to choose one.");
      return keep(server, started, portOf, false);
    }
  }

  private <T> T keep(Server server, T started, ToIntFunction<T> portOf, boolean chosen)
      throws IOException {
    Kept now = new Kept(portOf.applyAsInt(started), chosen);
    if (!now.equals(kept.put(server, now))) {
      Directories.replace(
          file,
          kept.entrySet().stream()
              .map(
                  each ->
                      each.getKey().code()
                          + " "
                          + each.getValue().port
                          + (each.getValue().chosen ? " " + CHOSEN : "")
                          + "\n")
              .collect(Collectors.joining()));
    }
    return started;
  }
}
