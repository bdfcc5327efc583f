package popreg.intake.unpack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import popreg.register.Fingerprint;
import popreg.register.spelling.NormalText;

/**
 * What one pass over a source's bytes shows.
 *
 * @param hash their SHA-256, by which a file is recognised when it is run again
 */
public record ScannedFile(
    SourceFile source, Format format, Charset charset, String hash, long bytes) {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private static final Pattern GEOJSON =
      Pattern.compile(
          "\"type\"\\s*:\\s*\"(Feature|FeatureCollection|Topology)\"|\"(features|coordinates|arcs)\"\\s*:\\s*\\[");

  /** How the bytes are laid out. */
  public enum Format {
    CSV,
    JSON_LINES,
    JSON_ARRAY,
    EXCEL,
    XML,
    PX,
    GEOJSON
  }

  public static ScannedFile of(SourceFile source) throws IOException {
    byte[] start = source.start();
    Optional<Charset> wide = utf16(start);
    Format format = format(source, new String(start, wide.orElse(UTF_8)));
    MessageDigest digest = Fingerprint.digest();
    Utf8Check check = new Utf8Check();
    long bytes = 0;
    try (InputStream in = source.opener().open()) {
      byte[] buffer = new byte[1 << 16];
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        digest.update(buffer, 0, read);
        check.update(buffer, read);
        bytes += read;
      }
    }
    return new ScannedFile(
        source,
        format,
        wide.orElse(check.isUtf8() ? UTF_8 : WINDOWS),
        HexFormat.of().formatHex(digest.digest()),
        bytes);
  }

  /** With no byte order mark, every other byte of a Latin text is zero. */
  private static Optional<Charset> utf16(byte[] start) {
    if (start.length < 4) {
      return Optional.empty();
    }
    int mark = (start[0] & 0xFF) << 8 | (start[1] & 0xFF);
    if (mark == 0xFFFE || (start[0] != 0 && start[1] == 0 && start[2] != 0 && start[3] == 0)) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    return mark == 0xFEFF || (start[0] == 0 && start[1] != 0 && start[2] == 0 && start[3] != 0)
        ? Optional.of(StandardCharsets.UTF_16BE)
        : Optional.empty();
  }

  private static Format format(SourceFile source, String start) {
    if (start.startsWith("PK\3\4")) {
      return Format.EXCEL;
    }
    if (start.chars().limit(200).anyMatch(c -> c < '\t')
        && start.lines().findFirst().orElse("").chars().anyMatch(c -> c < '\t')) {
      throw source.refusal(
          "it is not CSV text, nor JSON Lines, Navet XML or an .xlsx workbook. An old .xls or a protected workbook must be saved as a plain .xlsx.");
    }
    String text = NormalText.trim(start);
    if (text.startsWith("{") && GEOJSON.matcher(text).find()) {
      return Format.GEOJSON;
    }
    if (text.matches("(?s)\\[\\s*[{\\]].*")) {
      return Format.JSON_ARRAY;
    }
    if (text.matches(
        "(?s)(CHARSET|AXIS-VERSION|CODEPAGE|LANGUAGES?|CREATION-DATE|DECIMALS|MATRIX|SUBJECT-\\w+|TITLE|CONTENTS|STUB) ?=.*")) {
      return Format.PX;
    }
    return text.matches("(?s)<[?!A-Za-z].*")
        ? Format.XML
        : text.startsWith("{") ? Format.JSON_LINES : Format.CSV;
  }

  /**
   * Letters such as å in Windows-1252 are almost never valid UTF-8, so the commoner kind of
   * sequence decides.
   */
  private static final class Utf8Check {
    private long valid;
    private long invalid;
    private int awaited;

    void update(byte[] bytes, int length) {
      for (int i = 0; i < length; i++) {
        if (bytes[i] < 0 || awaited > 0) {
          next(bytes[i] & 0xFF);
        }
      }
    }

    private void next(int value) {
      if (awaited > 0 && (value & 0xC0) == 0x80) {
        valid += --awaited == 0 ? 1 : 0;
        return;
      }
      invalid += awaited > 0 ? 1 : 0;
      awaited =
          value >= 0xC2 && value < 0xE0
              ? 1
              : value >= 0xE0 && value < 0xF0 ? 2 : value >= 0xF0 && value < 0xF5 ? 3 : 0;
      invalid += value >= 0x80 && awaited == 0 ? 1 : 0;
    }

    /**
     * A file with both kinds is taken as UTF-8, so that its bad rows are rejected and no good one
     * is garbled.
     */
    boolean isUtf8() {
      long bad = invalid + (awaited > 0 ? 1 : 0);
      return bad == 0 || 10 * valid > bad;
    }
  }

  public CountingInputStream open() throws IOException {
    return new CountingInputStream(source.opener().open());
  }

  /** Refuses a file of which another number of bytes has now been read. */
  public void checkSize(CountingInputStream read) {
    if (read.count() != bytes) {
      throw source.refusal(
          "it changed while it was read. Ingest it when it is whole, and then end this attempt with 'close --abandon'.");
    }
  }
}
