package popreg.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import popreg.app.Failures;
import popreg.app.SimulationFiles;
import popreg.app.UsageException;
import popreg.demography.projection.Alternative;
import popreg.demography.region.Region;
import popreg.intake.values.DateOrder;
import popreg.intake.values.DecimalSign;
import popreg.kafka.serde.RegistryUrl;
import popreg.language.Language;
import popreg.register.BadValueException;
import popreg.register.Coded;
import popreg.register.Role;
import popreg.report.Version;
import popreg.tables.Words;

/** The {@code popreg} command. */
@Command(
    name = "popreg",
    description =
        "A streaming population register: notifications in; releases, tables and life tables out.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.VersionLine.class,
    sortOptions = false,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {"0:done", "1:failed", "2:wrong call", "3:done, but rows were rejected"})
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int WRONG_CALL = 2;
  static final int ROWS_REJECTED = 3;

  /** In the order of the help text. */
  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          CheckCommand.class,
          RunCommand.class,
          IngestCommand.class,
          CloseCommand.class,
          DeliveriesCommand.class,
          WithdrawCommand.class,
          FindingsCommand.class,
          StatusCommand.class,
          ExportCommand.class,
          ReportCommand.class,
          ExtractCommand.class,
          PersonCommand.class,
          TableCommand.class,
          FlashCommand.class,
          AreasCommand.class,
          RevisionsCommand.class,
          VersionsCommand.class,
          LifeTableCommand.class,
          ProjectCommand.class,
          ServeCommand.class,
          TokenCommand.class,
          VerifyCommand.class,
          ReplayCommand.class,
          BackupCommand.class,
          RestoreCommand.class,
          SimulateCommand.class);

  private Main() {}

  public static void main(String[] arguments) {
    PrintWriter out =
        new PrintWriter(
            new BufferedWriter(
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8)));
    System.exit(run(out, new PrintWriter(System.err, true, UTF_8), arguments));
  }

  /**
   * The parser for a call. If that begins with a command, the others are left out, since reading
   * their options takes time.
   */
  static CommandLine commands(String... arguments) {
    CommandLine commands = new CommandLine(new Main());
    Optional<Class<?>> called =
        COMMANDS.stream()
            .filter(
                command ->
                    arguments.length > 0
                        && command.getAnnotation(Command.class).name().equals(arguments[0]))
            .findFirst();
    called.<List<Class<?>>>map(List::of).orElse(COMMANDS).forEach(commands::addSubcommand);
    return called.isPresent() ? commands : commands.addSubcommand(CommandLine.HelpCommand.class);
  }

  /** Runs a command, and returns its exit status. */
  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine commands =
        commands(arguments)
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .registerConverter(
                Alternative.Level.class, text -> oneOf(text, Alternative.Level.values()))
            .registerConverter(Region.Level.class, text -> oneOf(text, Region.Level.values()))
            .registerConverter(Language.class, LanguageOption::parse)
            .registerConverter(Role.class, text -> oneOf(text.strip(), Role.values()))
            .registerConverter(DateOrder.class, text -> oneOf(text, DateOrder.values()))
            .registerConverter(DecimalSign.class, text -> oneOf(text, DecimalSign.values()))
            .registerConverter(
                ZoneId.class,
                text -> convert(text, ZoneId::of, "a time zone; write it like Europe/Oslo"))
            .registerConverter(
                SimulationFiles.Format.class, text -> oneOf(text, SimulationFiles.Format.values()))
            .registerConverter(
                LocalDate.class,
                text -> convert(text, LocalDate::parse, "a day; write it as YYYY-MM-DD"))
            .registerConverter(
                YearMonth.class,
                text -> convert(text, YearMonth::parse, "a month; write it as YYYY-MM"))
            .registerConverter(
                LocalTime.class,
                text -> convert(text, LocalTime::parse, "a time of day; write it as HH:MM"))
            .setParameterExceptionHandler((wrong, unused) -> wrongCall(wrong))
            .setExecutionExceptionHandler(
                (failure, command, unused) -> {
                  if (failure instanceof UsageException) {
                    return wrongCall(new ParameterException(command, failure.getMessage()));
                  }
                  err.println(
                      "popreg: " + Words.printable(Failures.describe(failure).replace('\n', ' ')));
                  return FAILED;
                });
    if (arguments.length == 0) {
      commands.usage(err);
      return WRONG_CALL;
    }
    int status = commands.execute(arguments);
    if (out.checkError()) {
      err.println("popreg: could not write all of the output.");
      return FAILED;
    }
    return status;
  }

  private static <T> T convert(String text, Function<String, T> parse, String expected) {
    try {
      return parse.apply(text);
    } catch (DateTimeParseException e) {
      throw new TypeConversionException(BadValueException.of("the value", text, expected).reason());
    }
  }

  private static <E extends Coded> E oneOf(String text, E[] choices) {
    return Stream.of(choices)
        .filter(choice -> choice.code().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(
            () ->
                new TypeConversionException(
                    BadValueException.of(
                            "the value",
                            text,
                            "one of "
                                + Stream.of(choices)
                                    .map(Coded::code)
                                    .collect(Collectors.joining(", ")))
                        .reason()));
  }

  private static int wrongCall(ParameterException wrong) {
    CommandLine command = wrong.getCommandLine();
    command
        .getErr()
        .println("popreg: " + RegistryUrl.withoutCredentials(String.valueOf(wrong.getMessage())));
    CommandLine.UnmatchedArgumentException.printSuggestions(wrong, command.getErr());
    command.getErr().println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return WRONG_CALL;
  }

  /** Answers {@code --version}. */
  static final class VersionLine implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"popreg " + Version.number()};
    }
  }
}
