package popreg.intake.unpack;

import java.nio.file.Path;
import popreg.register.RefusedException;

/** A refusal that is the fault of one file, or of something inside it. */
public final class UnusableFileException extends RefusedException {
  private static final long serialVersionUID = 1;

  private final transient Path given;

  public UnusableFileException(Path given, String message) {
    super(message);
    this.given = given;
  }

  /** The file, archive or directory that the user named. */
  public Path given() {
    return given;
  }
}
