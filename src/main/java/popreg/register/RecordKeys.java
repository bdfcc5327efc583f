package popreg.register;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import javax.crypto.Mac;

/**
 * Gives each person the record key of the cell key method: the first 32 bits of the HMAC-SHA256 of
 * the identity number under the register's secret. Not for use by several threads.
 */
public final class RecordKeys {

  private final Mac mac;

  public RecordKeys(byte[] secret) {
    mac = SerialNumbers.mac(secret);
  }

  public int of(String person) {
    return ByteBuffer.wrap(mac.doFinal(person.getBytes(UTF_8))).getInt();
  }
}
