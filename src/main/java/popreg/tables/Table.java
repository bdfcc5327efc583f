package popreg.tables;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.register.RefusedException;

/**
 * A table's declaration, from which every route and format gets it.
 *
 * @param subject how its title begins
 * @param unit what a cell counts
 * @param contents names each cell's figures, if it has several in the place of one count
 * @param stock whether it describes a day, so that its years cannot be summed
 * @param exactOnly whether it is withheld from those who may see only protected figures
 */
public record Table(
    String name,
    String subject,
    String unit,
    List<Variable> variables,
    Function<Tables, Source> source,
    @Nullable Variable contents,
    boolean stock,
    boolean exactOnly,
    Layout layout) {

  /**
   * How a table is presented to someone who browses it before selecting, as in the API.
   *
   * @param contents the variable that stands for the kinds of figure there
   * @param leading the names of the variables that come first
   * @param shown the names of those that the default selection is split by
   */
  public record Layout(String title, Variable contents, List<String> leading, Set<String> shown) {}

  /** A table that counts its records, by default shown by region. */
  static Table of(
      String name,
      String subject,
      String unit,
      List<Variable> variables,
      Function<Tables, Source> source) {
    if (!name.matches("[a-z][a-z0-9_]*")) {
      throw new IllegalArgumentException(
          "Write the table name '" + name + "' in lower case, with underscores between words.");
    }
    Layout layout =
        new Layout(
            subject,
            Variable.constant(Variables.CONTENTS, name),
            List.of("region", "sex", "age"),
            Set.of("region"));
    return new Table(name, subject, unit, variables, source, null, false, false, layout);
  }

  Table asStock() {
    return new Table(name, subject, unit, variables, source, contents, true, exactOnly, layout);
  }

  Table forExactOnly() {
    return new Table(name, subject, unit, variables, source, contents, stock, true, layout);
  }

  Table withContents(Variable figures) {
    Variable named = figures.as(Variables.CONTENTS, figures.kind()).required();
    return new Table(name, subject, unit, variables, source, named, stock, exactOnly, layout)
        .browsedAs(subject, named);
  }

  Table browsedAs(String title, Variable figures) {
    return with(new Layout(title, figures, layout.leading, layout.shown));
  }

  Table titled(String title) {
    return browsedAs(title, layout.contents);
  }

  Table leading(String... names) {
    return with(new Layout(layout.title, layout.contents, List.of(names), layout.shown));
  }

  Table showing(String... names) {
    return with(new Layout(layout.title, layout.contents, layout.leading, Set.of(names)));
  }

  private Table with(Layout other) {
    return new Table(name, subject, unit, variables, source, contents, stock, exactOnly, other);
  }

  /**
   * Refuses an unknown name, with a suggestion. A rate needs its terms, so contents with one cannot
   * be selected from.
   */
  public Variable variable(String wanted) {
    return Stream.concat(
            variables.stream(),
            Stream.ofNullable(contents).filter(each -> !each.codes().contains(Variables.RATE)))
        .filter(variable -> variable.name().equals(TypedNames.normal(wanted)))
        .findFirst()
        .orElseThrow(
            () ->
                new RefusedException(
                    "The table "
                        + name
                        + " has no variable '"
                        + wanted
                        + "'."
                        + TypedNames.suggestion(wanted, variableNames())
                        + " 'popreg table' lists its variables."));
  }

  public List<String> variableNames() {
    return variables.stream().map(Variable::name).toList();
  }
}
