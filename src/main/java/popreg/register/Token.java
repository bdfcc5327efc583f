package popreg.register;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.time.LocalDate;
import java.util.List;

/**
 * A named right to use the service. The text that its holder sends is stored nowhere.
 *
 * @param hash the SHA-256 of that text, in hexadecimal; the text is random and too long to guess,
 *     so a slow hash would add nothing
 * @param roles in their declared order
 */
public record Token(String name, String hash, List<Role> roles, LocalDate added) {
  /** The name under which the token of the variable or of {@code --token-file} is logged. */
  public static final String SHARED_NAME = "POPREG_TOKEN";

  /** They are all in the control record, which is written again with every delivery. */
  static final int MOST = 1000;

  private static final int HASH_BYTES = 32;

  public static String hashOf(String text) {
    return Fingerprint.of(text, HASH_BYTES);
  }

  /** Whether a text has this token's hash. The time that it takes tells nothing about either. */
  public boolean hasHash(String other) {
    return MessageDigest.isEqual(hash.getBytes(UTF_8), other.getBytes(UTF_8));
  }

  /** Names that differ only in letter case would be taken for one another in the audit log. */
  public boolean isNamed(String other) {
    return name.equalsIgnoreCase(other);
  }

  public List<String> roleCodes() {
    return roles.stream().map(Role::code).toList();
  }
}
