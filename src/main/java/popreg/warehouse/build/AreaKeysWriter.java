package popreg.warehouse.build;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import popreg.register.supplement.AreaKeyEntry;
import popreg.warehouse.DuckDb;
import popreg.warehouse.Manifest;
import popreg.warehouse.Part;
import popreg.warehouse.TableAppender;
import popreg.warehouse.Warehouse;

/** Writes the keys from properties to areas that are in effect, out of all that were delivered. */
public record AreaKeysWriter(Supplier<DuckDb> database, Warehouse warehouse) {
  /** A later delivery replaces a division's key for each municipality that it has rows for. */
  private static final String IN_EFFECT =
      """
      SELECT '' AS key, 0::BIGINT AS position, division, municipality, property,
             arg_max(area, (delivery << 40) + position) AS area, arg_max_null(name, (delivery << 40) + position) AS name
      FROM delivered_keys
      LEFT JOIN (SELECT division, municipality, max(delivery) AS replaced FROM delivered_keys WHERE NOT adds GROUP BY ALL)
        USING (division, municipality)
      WHERE delivery >= coalesce(replaced, 0)
      GROUP BY division, municipality, property ORDER BY division, municipality, property
      """;

  /** The source gives each entry that counts with its delivery, in the order of their storing. */
  public Manifest.PartFiles write(Consumer<ObjLongConsumer<AreaKeyEntry>> source)
      throws IOException {
    DuckDb sql = database.get();
    TableAppender rows =
        sql.table(
            "delivered_keys",
            "position BIGINT, delivery BIGINT, division VARCHAR, municipality VARCHAR, property VARCHAR, area VARCHAR, name VARCHAR, adds BOOLEAN");
    try (rows) {
      source.accept(
          (entry, delivery) ->
              rows.add(
                  rows.count(),
                  delivery,
                  entry.division(),
                  entry.municipality(),
                  entry.property(),
                  entry.area(),
                  entry.name(),
                  entry.adds()));
    }
    if (rows.count() == 0) {
      return Manifest.PartFiles.EMPTY;
    }
    Path file = warehouse.newFile(Part.AREA_KEYS.code() + ".parquet");
    sql.write(IN_EFFECT, file);
    sql.execute("DROP TABLE delivered_keys");
    return new Manifest.PartFiles(
        List.of(Manifest.Segment.of(file, sql)), List.of(), Instant.EPOCH, null);
  }

  /** In the order of their names. */
  public List<String> divisionsIn(Manifest.PartFiles files) {
    return database
        .get()
        .list(
            "SELECT DISTINCT division FROM ("
                + Part.AREA_KEYS.rowsIn(warehouse.directory(), files.segments())
                + ") ORDER BY 1",
            List.of(),
            row -> row.getString(1));
  }
}
