package popreg.cli;

import picocli.CommandLine.Option;
import popreg.files.WholeFile;
import popreg.tables.Precision;

/** Asks for disclosure control. */
final class ProtectOption {
  @Option(
      names = "--protect",
      description = "Put every count under disclosure control, and name no person.")
  private boolean protect;

  Precision precision() {
    return protect ? Precision.PROTECTED : Precision.EXACT;
  }

  /** Who may read a file of the register's figures. */
  WholeFile.Readers readers() {
    return protect ? WholeFile.Readers.USUAL : WholeFile.Readers.OWNER;
  }
}
