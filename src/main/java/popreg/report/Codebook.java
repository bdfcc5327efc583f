package popreg.report;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import popreg.language.Language;
import popreg.tables.Catalogue;
import popreg.tables.Labels;
import popreg.tables.Table;
import popreg.tables.Variable;
import popreg.warehouse.Masking;
import popreg.warehouse.ResearchExtract;

/** Says in Markdown what each file and column of an extract holds. */
public record Codebook(Labels labels) {
  public static final String FILE = "codebook.md";

  /** How the codebook of this extract ends its first line, in every language. */
  public static String subject(String project, int year) {
    return ": " + project + ", " + year;
  }

  public String of(String project, int year, List<ResearchExtract.WrittenFile> files) {
    Language language = labels.language();
    StringJoiner page = new StringJoiner("\n\n", "", "\n");
    page.add("# " + language.text("codebook.title") + subject(project, year));
    Stream.of("personal", "serials", "places", "nulls")
        .forEach(paragraph -> page.add(language.text("codebook." + paragraph)));
    for (ResearchExtract.WrittenFile file : files) {
      Table table = Catalogue.named(file.table());
      page.add("## " + file.name());
      page.add(
          language.text(
              "codebook.rows", language.text(table.subject()), language.count(file.rows())));
      StringJoiner rows = new StringJoiner("\n");
      rows.add(row(List.of(language.text("codebook.header").split(", ", -1))))
          .add("|---|---|---|---|");
      file.types()
          .forEach(
              (column, type) ->
                  rows.add(
                      row(
                          List.of(
                              "`" + column + "`",
                              type.toLowerCase(Locale.ROOT),
                              content(table, column),
                              language.text("codebook." + Masking.of(column).code())))));
      page.add(rows.toString());
    }
    return page.toString();
  }

  private static String row(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |";
  }

  /** What the column is, and its codes if the table lists them. */
  private String content(Table table, String column) {
    Language language = labels.language();
    String plain = Masking.plain(column);
    String name =
        language.heading(language.has("column." + plain) ? "column." + plain : "variable." + plain);
    String codes =
        table.variables().stream()
            .filter(
                variable -> variable.name().equals(plain) && variable.kind() == Variable.Kind.TEXT)
            .flatMap(
                variable ->
                    variable.codes().stream()
                        .map(code -> explained(code, labels.words(variable, code))))
            .collect(Collectors.joining("; "));
    return (plain.equals(column) ? name : language.text("codebook.before", name))
        + (codes.isEmpty() ? "" : ": " + codes);
  }

  private static String explained(String code, String words) {
    return "`"
        + code
        + "`"
        + (words.replace(",", "").equals(code.replace('_', ' ')) ? "" : " " + words);
  }
}
