package popreg.register;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * One research project's stand-ins for identities. Each is a keyed hash, so it is the same whenever
 * it is made, and cannot be turned back or linked to another project's without the register's
 * secret. Any number of threads may use it.
 */
public final class SerialNumbers {
  private static final String ALGORITHM = "HmacSHA256";

  /** Among ten million persons, two share 80 bits once in twenty billion registers. */
  private static final int BYTES = 10;

  /** With no digit and no vowel, a serial number cannot look like an identity number or a name. */
  private static final String LETTERS = "BCDFGHJKLMNPQRST";

  @SuppressWarnings("ThreadLocalUsage") // Each project has its own key.
  private final ThreadLocal<Mac> macs;

  public SerialNumbers(byte[] secret, String project) {
    // No identity number has a NUL, so this is no person's record key.
    byte[] key = mac(secret).doFinal(("extract\0" + project).getBytes(UTF_8));
    macs = ThreadLocal.withInitial(() -> mac(key));
  }

  static Mac mac(byte[] key) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(new SecretKeySpec(key, ALGORITHM));
      return mac;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java platform has " + ALGORITHM, e);
    }
  }

  public String of(String identity) {
    byte[] hash = macs.get().doFinal(identity.getBytes(UTF_8));
    StringBuilder serial = new StringBuilder(2 * BYTES);
    for (int i = 0; i < BYTES; i++) {
      serial.append(LETTERS.charAt(hash[i] >> 4 & 15)).append(LETTERS.charAt(hash[i] & 15));
    }
    return serial.toString();
  }
}
