package popreg.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import popreg.report.Version;

/**
 * Writes the archive's man page and shell completion from the commands' own help. The build runs
 * it.
 */
public final class Manual {
  private Manual() {}

  /** The one argument is the archive's {@code share} directory. */
  public static void main(String[] arguments) throws IOException {
    Path share = Path.of(arguments[0]);
    CommandLine commands = Main.commands();
    Files.writeString(
        Files.createDirectories(share.resolve("man/man1")).resolve("popreg.1"),
        page(commands.getCommandSpec()));
    Files.writeString(
        Files.createDirectories(share.resolve("bash-completion/completions")).resolve("popreg"),
        AutoComplete.bash("popreg", commands));
  }

  static String page(CommandSpec program) {
    StringJoiner page =
        new StringJoiner("\n", "", "\n")
            .add(".TH POPREG 1 \"\" \"popreg " + Version.number() + "\"")
            .add(
                ".SH NAME\npopreg \\- a streaming population register\n.SH SYNOPSIS\n.B popreg\n.I command\n.RI [ options ]\n.SH DESCRIPTION")
            .add(text(program.usageMessage().description()))
            .add(".SH COMMANDS");
    addCommands(program, "", page);
    page.add(".SH EXIT STATUS");
    program
        .usageMessage()
        .exitCodeList()
        .forEach((status, meaning) -> page.add(".TP\n.B " + status).add(text(meaning)));
    return page.add(
            ".SH ENVIRONMENT\n.TP\n.B JAVA_OPTS\nOptions for the JVM. The heap is 2 GB unless they set it.\n.TP\n.B POPREG_TOKEN\nThe service's shared bearer token.")
        .add(
            ".TP\n.B POPREG_CLASSPATH\nMore jars, such as a custom serde.\n.SH SEE ALSO\nThe manual in the archive's docs directory.")
        .toString();
  }

  private static void addCommands(CommandSpec parent, String words, StringJoiner page) {
    parent
        .subcommands()
        .forEach(
            (name, command) -> {
              page.add(".SS " + text(words, name))
                  .add(text(command.getCommandSpec().usageMessage().description()));
              for (ArgSpec argument : command.getCommandSpec().args()) {
                if (!argument.inherited()
                    && !(argument instanceof OptionSpec option
                        && (option.usageHelp() || option.versionHelp()))) {
                  page.add(
                          ".TP\n.B "
                              + text(
                                  argument instanceof OptionSpec option ? option.longestName() : "",
                                  argument.typeInfo().isBoolean() ? "" : argument.paramLabel()))
                      .add(text(argument.description()));
                }
              }
              addCommands(command.getCommandSpec(), name, page);
            });
  }

  /** Roff takes a leading point or apostrophe for a request. */
  private static String text(String... parts) {
    return "\\&" + String.join(" ", parts).strip().replace("\\", "\\e").replace("-", "\\-");
  }
}
