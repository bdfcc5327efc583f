package popreg.warehouse.build;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import popreg.register.supplement.Boundary;
import popreg.warehouse.Documents;
import popreg.warehouse.DuckDb;
import popreg.warehouse.Manifest;
import popreg.warehouse.Part;
import popreg.warehouse.Warehouse;

/** Writes the outlines that are in effect, out of all that were delivered. */
public record BoundariesWriter(Supplier<DuckDb> database, Warehouse warehouse) {
  /** The source gives each outline that counts with its delivery. An area's last delivery wins. */
  public Manifest.PartFiles write(Consumer<ObjLongConsumer<Boundary>> source) throws IOException {
    try (PartWriter writer = new PartWriter(database, warehouse, Part.BOUNDARIES)) {
      AtomicLong stored = new AtomicLong();
      source.accept(
          (boundary, delivery) ->
              writer
                  .add(
                      boundary.division() + '\t' + boundary.code(),
                      (delivery << 40) + stored.getAndIncrement())
                  .accept(new Object[] {boundary.division(), Documents.write(boundary)}));
      return new Manifest.PartFiles(writer.finish(List.of()), List.of(), Instant.EPOCH, null);
    }
  }
}
