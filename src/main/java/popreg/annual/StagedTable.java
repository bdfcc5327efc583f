package popreg.annual;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;
import popreg.warehouse.DuckDb;
import popreg.warehouse.TableAppender;

/**
 * Avro records gathered in a table. The columns follow the schema, so the Parquet files cannot
 * drift from the contract: the fields of {@code attributes} keep their names, and those of another
 * nested record get its name in front.
 */
final class StagedTable {
  private static final String UNPREFIXED = "attributes";
  private static final int NOT_NESTED = -1;

  /** A field of the record, or field {@code inner} of that field. */
  private record Column(String definition, int outer, int inner) {}

  private final DuckDb database;
  private final String name;
  private final List<Column> columns = new ArrayList<>();
  private final List<TableAppender> lanes;

  StagedTable(DuckDb database, String name, Schema schema) {
    this.database = database;
    this.name = name;
    for (Schema.Field field : schema.getFields()) {
      Schema type = withoutNull(field.schema());
      if (type.getType() == Schema.Type.RECORD) {
        String prefix = field.name().equals(UNPREFIXED) ? "" : field.name() + "_";
        type.getFields()
            .forEach(
                inner ->
                    columns.add(new Column(definition(prefix, inner), field.pos(), inner.pos())));
      } else {
        columns.add(new Column(definition("", field), field.pos(), NOT_NESTED));
      }
    }
    String definitions = columns.stream().map(Column::definition).collect(Collectors.joining(", "));
    lanes = List.of(database.table(name, definitions), database.appender(name));
  }

  private static Schema withoutNull(Schema schema) {
    return schema.isUnion() ? schema.getTypes().get(1) : schema;
  }

  private static String definition(String prefix, Schema.Field field) {
    Schema schema = withoutNull(field.schema());
    String type =
        switch (schema.getType()) {
          case STRING -> "VARCHAR";
          case ENUM -> DuckDb.enumOf(schema.getEnumSymbols().stream());
          case INT -> schema.getLogicalType() == null ? "INTEGER" : "DATE";
          case BOOLEAN -> "BOOLEAN";
          default -> throw new IllegalArgumentException("No column type for " + schema);
        };
    return '"' + prefix + field.name() + "\" " + type;
  }

  void add(IndexedRecord record) {
    add(record, 0);
  }

  /** The lanes may add at the same time. */
  void add(IndexedRecord record, int lane) {
    @Nullable Object[] values = new Object[columns.size()];
    for (int i = 0; i < values.length; i++) {
      Column column = columns.get(i);
      Object value = record.get(column.outer());
      values[i] =
          column.inner() == NOT_NESTED || value == null
              ? value
              : ((IndexedRecord) value).get(column.inner());
    }
    lanes.get(lane).add(values);
  }

  long rows() {
    return lanes.stream().mapToLong(TableAppender::count).sum();
  }

  /** Lets the table be read. */
  void finish() {
    lanes.forEach(TableAppender::close);
  }

  /** Writes the rows in the order given, and drops the table. */
  void moveTo(Path file, String order) throws IOException {
    finish();
    database.write("SELECT * FROM " + name + " ORDER BY " + order, file);
    database.execute("DROP TABLE " + name);
  }
}
