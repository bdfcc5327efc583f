package popreg.cli;

import picocli.CommandLine.Option;
import popreg.demography.disclosure.Disclosure;

/** Asks for disclosure control. */
final class ProtectOption {
  @Option(
      names = "--protect",
      description = "Put every count under disclosure control, and name no person.")
  private boolean protect;

  Disclosure disclosure() {
    return protect ? Disclosure.PROTECTED : Disclosure.EXACT;
  }
}
