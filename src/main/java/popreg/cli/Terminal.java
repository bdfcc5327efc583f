package popreg.cli;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.ZoneId;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import popreg.app.Environment;
import popreg.files.WholeFile;
import popreg.register.RefusedException;
import popreg.report.answer.Answer;
import popreg.tables.Words;

/** A command's two streams: results go to standard output, and all else to standard error. */
final class Terminal {

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(names = "--json", description = "Give the result as JSON.")
  private boolean json;

  void note(String message) {
    command.commandLine().getErr().println(Words.printable(message));
  }

  /** The system's clock, and standard error for notes and, if it is a terminal, for progress. */
  Environment environment() {
    Clock clock = Clock.system(ZoneId.systemDefault());
    // Java cannot tell whether standard error is a terminal, so the launcher says.
    return Boolean.getBoolean("popreg.terminal")
        ? new Environment(clock, this::note, TerminalProgress::new)
        : new Environment(clock, this::note);
  }

  boolean wantsJson() {
    return json;
  }

  /** Whether standard output is a terminal. */
  static boolean isScreen() {
    return Boolean.getBoolean("popreg.screen");
  }

  PrintWriter out() {
    return command.commandLine().getOut();
  }

  /** Writes a result that need not be text to the process's standard output. */
  void write(WholeFile.Body<OutputStream> body) throws IOException {
    OutputStream out = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out));
    try {
      body.writeTo(out);
      out.flush();
    } catch (IOException | UncheckedIOException e) {
      throw new RefusedException("could not write all of the output.", e);
    }
  }

  /** Prints a result in the form that was asked for. */
  void print(Answer answer) {
    PrintWriter out = out();
    if (json) {
      out.println(answer.json().toPrettyString());
    } else {
      answer.lines().forEach(line -> out.println(Words.printable(line)));
    }
    out.flush();
  }
}
