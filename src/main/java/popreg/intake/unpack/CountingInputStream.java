package popreg.intake.unpack;

import java.io.IOException;
import java.io.InputStream;

/** Counts the bytes that are read through it. */
public class CountingInputStream extends InputStream {
  private final InputStream in;
  private long count;

  CountingInputStream(InputStream in) {
    this.in = in;
  }

  public long count() {
    return count;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int read = in.read(bytes, offset, length);
    count += Math.max(0, read);
    return read;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
