package popreg.tables;

import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import popreg.warehouse.Part;

/** A source whose counts are those of one part of the warehouse. */
abstract class PartSource extends CountSource {
  private final Part part;

  PartSource(Tables tables, Part part) {
    super(tables);
    this.part = part;
  }

  @Override
  <T> T cached(List<?> key, Supplier<T> maker) {
    return generation.cached(part, key, maker);
  }

  @Override
  public Instant updated() {
    return orRegions(generation.manifest().files(part).updated());
  }
}
