package popreg.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import popreg.tables.Cube;
import popreg.tables.Words;
import popreg.warehouse.ParquetRows;

/** A table as Parquet: the rows of the CSV form, with the title and the notes as metadata. */
final class ParquetFile {
  private ParquetFile() {}

  static void write(Cube table, OutputStream out) throws IOException {
    List<String> header = table.header();
    int figures = table.figureNames().size();
    boolean[] fractions = new boolean[figures];
    for (int position = 0; position < table.values().size(); position++) {
      fractions[position % figures] |= table.values().get(position) instanceof BigDecimal;
    }
    Map<String, ParquetRows.Type> columns = new LinkedHashMap<>();
    header.forEach(name -> columns.put(name, ParquetRows.Type.VARCHAR));
    for (int i = 0; i < figures; i++) {
      columns.put(
          table.figureNames().get(i),
          fractions[i] ? ParquetRows.Type.DOUBLE : ParquetRows.Type.BIGINT);
    }
    ParquetRows.write(
        columns,
        rows ->
            table.forEachRow(
                (texts, values) -> {
                  List<@Nullable Object> row = new ArrayList<>(texts);
                  for (int i = 0; i < figures; i++) {
                    Number value = values.get(i);
                    row.add(value != null && fractions[i] ? (Object) value.doubleValue() : value);
                  }
                  rows.accept(row.toArray());
                }),
        Map.of(
            "title", Words.printable(table.title()),
            "notes", Words.printable(String.join(" ", table.notes()))),
        out);
  }
}
