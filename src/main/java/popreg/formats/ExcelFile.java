package popreg.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import popreg.register.RefusedException;
import popreg.tables.Category;
import popreg.tables.Cube;
import popreg.tables.Words;

/**
 * A table as an Excel workbook: the rows of the CSV form on one sheet, and the title and notes on
 * another.
 */
final class ExcelFile {
  /** Excel's limit, less the header. */
  private static final int MOST_ROWS = 1_048_575;

  /** The number format that keeps a cell text, also when someone edits it. */
  private static final String TEXT = "@";

  private static final int COLUMN_CHARACTERS = 22;
  private static final int ROWS_BETWEEN_FLUSHES = 10_000;

  private final Worksheet sheet;
  private int row;

  private ExcelFile(Worksheet sheet) {
    this.sheet = sheet;
  }

  static void write(Cube table, OutputStream out) throws IOException {
    if (table.values().size() > MOST_ROWS) {
      throw new RefusedException(
          "An Excel sheet holds at most "
              + Words.count(MOST_ROWS)
              + " rows. Use CSV, or a smaller table.");
    }
    Workbook workbook = new Workbook(out, "popreg", null);
    ExcelFile figures =
        new ExcelFile(workbook.newWorksheet(table.language().text("title.figures_sheet")));
    List<String> header = table.header();
    for (int column = 0; column < header.size(); column++) {
      figures.sheet.width(column, COLUMN_CHARACTERS);
      figures.sheet.value(0, column, header.get(column));
      figures.sheet.style(0, column).bold().set();
    }
    figures.sheet.freezePane(0, 1);
    table.forEachRow(figures::add);
    figures.sheet.finish();
    Worksheet about = workbook.newWorksheet(table.language().text("title.notes_sheet"));
    about.value(0, 0, Words.printable(table.title()));
    for (int note = 0; note < table.notes().size(); note++) {
      about.value(note + 1, 0, table.notes().get(note));
    }
    if (!table.language().readsCodes()) {
      explainCodes(table, about);
    }
    workbook.finish();
  }

  /** The columns and the codes are the same in every language, so their labels follow the notes. */
  private static void explainCodes(Cube table, Worksheet about) {
    int line = table.notes().size() + 1;
    for (Cube.Dimension dimension : table.dimensions()) {
      about.value(++line, 0, dimension.name());
      about.value(line, 2, dimension.label());
      for (Category category : dimension.categories()) {
        if (!category.words().isEmpty()) {
          about.value(++line, 1, category.code());
          about.value(line, 2, category.words());
        }
      }
    }
  }

  /** A string is stored as a string, never as a formula, whatever it begins with. */
  private void add(List<String> texts, List<? extends @Nullable Number> figures) {
    row++;
    for (int column = 0; column < texts.size(); column++) {
      sheet.value(row, column, texts.get(column));
      sheet.style(row, column).format(TEXT).set();
    }
    for (int i = 0; i < figures.size(); i++) {
      sheet.value(row, texts.size() + i, figures.get(i));
    }
    if (row % ROWS_BETWEEN_FLUSHES == 0) {
      try {
        sheet.flush();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
