package popreg.kafka.serde;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.register.RefusedException;

/**
 * The address of one instance of a schema registry.
 *
 * @param base without credentials or a closing slash, and so fit to be shown
 * @param userInfo {@code user:password}, if the URL had it
 */
public record RegistryUrl(String base, @Nullable String userInfo) {
  /** The answer to a faulty URL. It quotes nothing, since that may hold a password. */
  public static final String EXPECTED =
      "--schema-registry must be an http or https URL, or several with commas between."
          + " Put any password in --config, as basic.auth.user.info.";

  /** The scheme; the credentials; and the host, port and path. */
  private static final Pattern PARTS =
      Pattern.compile(
          "(?i)(https?://)(?:((?:[^/?#%\\s]|%\\p{XDigit}{2})*)@)?"
              + "((?:[\\w.-]+|\\[[\\p{XDigit}:.]+])(?::\\d{1,5})?"
              + "(?:/(?:[\\w.~!$&'()*+;=:/-]|%\\p{XDigit}{2})*)?)");

  /** Whether this is one URL or more, with commas between. */
  public static boolean areValid(String urls) {
    return split(urls).findAny().isPresent() && split(urls).allMatch(PARTS.asMatchPredicate());
  }

  private static Stream<String> split(String urls) {
    return Stream.of(urls.split(",", -1)).map(String::strip).filter(url -> !url.isEmpty());
  }

  static List<RegistryUrl> parseAll(String urls) {
    if (!areValid(urls)) {
      throw new RefusedException(EXPECTED);
    }
    return split(urls).map(PARTS::matcher).filter(Matcher::matches).map(RegistryUrl::of).toList();
  }

  private static RegistryUrl of(Matcher parts) {
    String userInfo = parts.group(2);
    return new RegistryUrl(
        parts.group(1) + parts.group(3).replaceAll("/+$", ""),
        userInfo == null ? null : URLDecoder.decode(userInfo.replace("+", "%2B"), UTF_8));
  }

  /** The same URLs without their credentials. */
  public static String shown(String urls) {
    return parseAll(urls).stream().map(RegistryUrl::base).collect(Collectors.joining(","));
  }

  /** Any text, without the credentials of the URLs in it. */
  public static String withoutCredentials(String text) {
    return text.replaceAll("://\\S*@", "://");
  }

  @Override
  public String toString() {
    return base;
  }
}
