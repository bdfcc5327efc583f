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
import popreg.web.WebServer;

/** Where a service listens, and who may see exact figures. */
final class HttpOptions {
  private static final String TOKEN_VARIABLE = "POPREG_TOKEN";

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The HTTP port; 0 takes a free one (default: ${DEFAULT-VALUE}).")
  private int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "The address to listen on (default: ${DEFAULT-VALUE}).")
  private String host = "127.0.0.1";

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description =
          "Holds the bearer token for exact figures and persons (default: the variable "
              + TOKEN_VARIABLE
              + ").")
  private @Nullable Path tokenFile;

  /** It tries the port, so that one which is taken fails before the long start. */
  WebServer.Address address() throws IOException {
    UsageException.checkRange("--port", port, 0, 65_535);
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
    try (ServerSocket trial = new ServerSocket()) {
      trial.bind(new InetSocketAddress(InetAddress.getAllByName(host)[0], port));
    } catch (IOException e) {
      throw new RefusedException(
          "Cannot listen on "
              + host
              + ", port "
              + port
              + " ("
              + e.getMessage()
              + "). Give another --port or --host.",
          e);
    }
    return new WebServer.Address(host, port, token);
  }
}
