package popreg.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import popreg.app.UsageException;
import popreg.register.RefusedException;
import popreg.register.Token;
import popreg.web.WebServer;

/** Where a service listens, and who may see exact figures. */
final class HttpOptions {
  private static final String TOKEN_VARIABLE = Token.SHARED_NAME;

  /** In characters. A random token of this length has at least 96 bits. */
  private static final int SHORTEST_SAFE_TOKEN = 24;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The HTTP port; 0 takes a free one (default: ${DEFAULT-VALUE}).")
  private int port = 8080;

  @Option(
      names = "--admin-port",
      paramLabel = "N",
      description = "Serve /health, /ready and /metrics on this port, and not on the other.")
  private @Nullable Integer adminPort;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "The address to listen on (default: ${DEFAULT-VALUE}).")
  private String host = "127.0.0.1";

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description =
          "Holds a shared bearer token with the roles exact and persons (default: the variable "
              + TOKEN_VARIABLE
              + ").")
  private @Nullable Path tokenFile;

  /** It tries the ports, so that one which is taken fails before the long start. */
  WebServer.Address address(Terminal terminal) throws IOException {
    String token =
        (tokenFile == null
                ? System.getenv().getOrDefault(TOKEN_VARIABLE, "")
                : new String(Files.readAllBytes(tokenFile), UTF_8))
            .replace("\uFEFF", "")
            .strip();
    if (!token.matches(tokenFile == null ? "[!-~]*" : "[!-~]+")) {
      throw new UsageException(
          "The token must be one word of ASCII. Make one with 'openssl rand -hex 24'.");
    }
    if (!token.isEmpty() && token.length() < SHORTEST_SAFE_TOKEN) {
      terminal.note(
          "Warning: the token in "
              + (tokenFile == null ? TOKEN_VARIABLE : tokenFile)
              + " is short, and could be guessed. Give it at least "
              + SHORTEST_SAFE_TOKEN
              + " random characters, or use 'popreg token add'.");
    }
    InetAddress address = tryPort("--port", port);
    if (adminPort != null) {
      if (adminPort == port && port != 0) {
        throw new UsageException("--admin-port must be another port than --port.");
      }
      tryPort("--admin-port", adminPort);
    } else if (!address.isLoopbackAddress()) {
      terminal.note(
          "/health and /metrics give exact counts of findings to anyone who can reach the port. --admin-port moves them to another.");
    }
    return new WebServer.Address(host, port, adminPort, token);
  }

  private InetAddress tryPort(String option, int number) {
    UsageException.checkRange(option, number, 0, 65_535);
    try (ServerSocket trial = new ServerSocket()) {
      trial.bind(new InetSocketAddress(InetAddress.getAllByName(host)[0], number));
      return trial.getInetAddress();
    } catch (IOException e) {
      throw new RefusedException(
          "Cannot listen on "
              + host
              + ", port "
              + number
              + " ("
              + e.getMessage()
              + "). Give another "
              + option
              + " or --host.",
          e);
    }
  }
}
