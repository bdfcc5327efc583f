package popreg.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import popreg.publish.WholeFile;
import popreg.publish.Words;
import popreg.register.RefusedException;

/** A command's two streams: results go to standard output, and all else to standard error. */
final class Terminal {
  private static final ObjectMapper JSON = new ObjectMapper();

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(names = "--json", description = "Give the result as JSON.")
  private boolean json;

  void note(String message) {
    command.commandLine().getErr().println(Words.printable(message));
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
  void print(Answer answer) throws IOException {
    PrintWriter out = out();
    if (json) {
      out.println(JSON.writerWithDefaultPrettyPrinter().writeValueAsString(answer.json()));
    } else {
      answer.lines().forEach(line -> out.println(Words.printable(line)));
    }
    out.flush();
  }

  /** The exception that ends the command with the status of a wrong call. */
  ParameterException wrongCall(String message) {
    return new ParameterException(command.commandLine(), message);
  }

  void checkRange(String option, long value, long least, long most) {
    if (value < least || value > most) {
      throw wrongCall(option + " must be from " + least + " to " + most + ".");
    }
  }
}
