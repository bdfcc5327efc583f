package popreg.kafka;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.config.TopicConfig;
import popreg.avro.AnnualWorkRecord;
import popreg.avro.AreaKeyRecord;
import popreg.avro.AsylumRecord;
import popreg.avro.BoundaryRecord;
import popreg.avro.ControlRecord;
import popreg.avro.CountsRecord;
import popreg.avro.DeliveryRecord;
import popreg.avro.DepartureRecord;
import popreg.avro.FactsRecord;
import popreg.avro.FindingRecord;
import popreg.avro.FlashRecord;
import popreg.avro.IncomingRecord;
import popreg.avro.JournalRecord;
import popreg.avro.LifeTableRecord;
import popreg.avro.ModelSettingRecord;
import popreg.avro.OvercoverageRecord;
import popreg.avro.ProgressRecord;
import popreg.avro.RegionRecord;
import popreg.avro.RejectionRecord;
import popreg.avro.ReleaseRecord;
import popreg.avro.SecretRecord;
import popreg.avro.SnapshotRecord;

/**
 * One of a register's topics. All are kept for ever.
 *
 * @param suffix what follows the register's name
 * @param type the class of its values: an Avro record, or bytes of our own
 * @param partitioned whether it has the register's number of partitions, or just one
 * @param compacted whether a record replaces the one before it with the same key
 */
public record Topic<V>(String suffix, Class<V> type, boolean partitioned, boolean compacted) {
  public static final Topic<JournalRecord> JOURNAL =
      new Topic<>("journal", JournalRecord.class, true, false);
  public static final Topic<IncomingRecord> NOTIFICATIONS =
      new Topic<>("notifications", IncomingRecord.class, true, false);
  public static final Topic<RejectionRecord> REJECTED =
      new Topic<>("rejected", RejectionRecord.class, false, true);
  public static final Topic<CountsRecord> COUNTS =
      new Topic<>("counts", CountsRecord.class, false, true);
  public static final Topic<ReleaseRecord> RELEASES =
      new Topic<>("releases", ReleaseRecord.class, false, false);
  public static final Topic<SnapshotRecord> SNAPSHOTS =
      new Topic<>("snapshots", SnapshotRecord.class, true, false);
  public static final Topic<FindingRecord> FINDINGS =
      new Topic<>("findings", FindingRecord.class, true, true);
  public static final Topic<LifeTableRecord> LIFE_TABLES =
      new Topic<>("life-tables", LifeTableRecord.class, false, false);
  public static final Topic<FactsRecord> FACTS =
      new Topic<>("facts", FactsRecord.class, true, false);
  public static final Topic<AsylumRecord> ASYLUM =
      new Topic<>("asylum", AsylumRecord.class, false, false);
  public static final Topic<RegionRecord> REGIONS =
      new Topic<>("regions", RegionRecord.class, false, false);
  public static final Topic<ModelSettingRecord> MODEL_SETTINGS =
      new Topic<>("model-settings", ModelSettingRecord.class, false, false);
  public static final Topic<AreaKeyRecord> AREA_KEYS =
      new Topic<>("area-keys", AreaKeyRecord.class, false, false);
  public static final Topic<BoundaryRecord> BOUNDARIES =
      new Topic<>("boundaries", BoundaryRecord.class, false, false);
  public static final Topic<OvercoverageRecord> OVERCOVERAGE =
      new Topic<>("overcoverage", OvercoverageRecord.class, false, false);
  public static final Topic<FlashRecord> FLASH =
      new Topic<>("flash", FlashRecord.class, false, true);
  public static final Topic<AnnualWorkRecord> ANNUAL_WORK =
      new Topic<>("internal.annual", AnnualWorkRecord.class, false, true);
  public static final Topic<DepartureRecord> DEPARTURES =
      new Topic<>("internal.departures", DepartureRecord.class, false, false);
  public static final Topic<ControlRecord> CONTROL =
      new Topic<>("internal.control", ControlRecord.class, false, true);
  public static final Topic<DeliveryRecord> DELIVERIES =
      new Topic<>("internal.deliveries", DeliveryRecord.class, false, false);
  public static final Topic<SecretRecord> SECRET =
      new Topic<>("internal.secret", SecretRecord.class, false, true);
  public static final Topic<ProgressRecord> PROGRESS =
      new Topic<>("internal.progress", ProgressRecord.class, false, true);
  public static final Topic<byte[]> NAVET =
      new Topic<>("internal.navet", byte[].class, true, false);
  public static final Topic<byte[]> DOOR = new Topic<>("internal.door", byte[].class, false, true);
  public static final Topic<byte[]> SUMS = new Topic<>("internal.sums", byte[].class, true, false);
  public static final Topic<byte[]> PARTS =
      new Topic<>("internal.parts", byte[].class, false, false);

  public static final Topic<byte[]> COPIES =
      new Topic<>("internal.copies", byte[].class, false, true);

  public static final List<Topic<?>> ALL =
      List.of(
          NOTIFICATIONS,
          JOURNAL,
          REJECTED,
          COUNTS,
          RELEASES,
          SNAPSHOTS,
          FINDINGS,
          LIFE_TABLES,
          FACTS,
          ASYLUM,
          REGIONS,
          MODEL_SETTINGS,
          AREA_KEYS,
          BOUNDARIES,
          OVERCOVERAGE,
          FLASH,
          ANNUAL_WORK,
          DEPARTURES,
          CONTROL,
          DELIVERIES,
          SECRET,
          PROGRESS,
          NAVET,
          DOOR,
          SUMS,
          PARTS,
          COPIES);

  /** Those of the topology's stores. The seals have one task, and so one partition. */
  public static final List<Topic<?>> CHANGELOGS =
      List.of(
          changelog("histories"),
          changelog("persons-cursor"),
          changelog("figures"),
          changelog("figures-cursor"),
          new Topic<>(changelog("seals").suffix(), byte[].class, false, true));

  public static final List<Topic<?>> WITH_CHANGELOGS =
      Stream.concat(ALL.stream(), CHANGELOGS.stream()).toList();

  /** The stages' messages to each other, which we delete once they have been read. */
  static final List<Topic<?>> MESSAGES = List.of(SUMS, PARTS);

  /**
   * Those that a register from an earlier release may lack, by the {@linkplain
   * Control#topicSetVersion version} that added them, from 1. Any other that is missing is lost.
   */
  private static final List<List<Topic<?>>> ADDED =
      List.of(
          List.of(FACTS, ASYLUM, REGIONS, DEPARTURES),
          List.of(MODEL_SETTINGS, OVERCOVERAGE, ANNUAL_WORK),
          List.of(NAVET),
          List.of(NOTIFICATIONS, DOOR),
          List.of(DELIVERIES),
          List.of(AREA_KEYS, FLASH),
          List.of(BOUNDARIES));

  /** The key of a topic that holds one thing about the whole register. */
  public static final String REGISTER_KEY = "register";

  /** The changelog that Kafka Streams keeps for a store. */
  public static Topic<byte[]> changelog(String store) {
    return new Topic<>("internal-" + store + "-changelog", byte[].class, true, true);
  }

  /** Those that a register with this version of the topic set may lack. */
  static List<Topic<?>> addedSince(int topicSetVersion) {
    return ADDED.stream().skip(topicSetVersion).flatMap(List::stream).toList();
  }

  public int partitions(int ofRegister) {
    return partitioned ? ofRegister : 1;
  }

  /** The settings that keep its records, whatever the cluster's defaults. */
  public Map<String, String> config() {
    return Map.of(
        TopicConfig.CLEANUP_POLICY_CONFIG,
        compacted ? "compact" : "delete",
        TopicConfig.RETENTION_MS_CONFIG,
        "-1",
        TopicConfig.RETENTION_BYTES_CONFIG,
        "-1");
  }
}
