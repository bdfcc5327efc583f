package popreg.app;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import popreg.demography.flash.FlashSpan;
import popreg.demography.region.Region;
import popreg.kafka.FlashTopic;
import popreg.tables.Flash;
import popreg.tables.Precision;
import popreg.tables.Tables;
import popreg.warehouse.Generation;
import popreg.warehouse.Part;

/** Puts the flash estimates of the last closed day on their topic. */
public final class FlashPublication {
  private FlashPublication() {}

  /** Does nothing if they are there, or if the register is too young to have any. */
  public static void update(Register register) throws IOException {
    try (Generation generation = register.warehouse().open().orElseThrow()) {
      LocalDate closed = generation.manifest().closedInJournal().orElse(null);
      if (closed == null || generation.manifest().files(Part.EVENTS).loss() != null) {
        return;
      }
      Flash flash = new Flash(new Tables(generation, Precision.EXACT), closed);
      if (flash.periods(FlashSpan.WEEK).isEmpty()) {
        return;
      }
      register.completeTopics(generation.control());
      FlashTopic topic = new FlashTopic(register.cluster());
      if (!topic.has(closed)) {
        List<Region> regions =
            flash.regions().stream()
                .filter(region -> region.level() != Region.Level.MUNICIPALITY)
                .toList();
        topic.write(
            closed,
            Stream.of(FlashSpan.values())
                .flatMap(span -> flash.rows(span, regions).stream())
                .toList());
      }
    }
  }
}
