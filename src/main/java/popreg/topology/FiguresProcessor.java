package popreg.topology;

import static java.util.Objects.requireNonNull;

import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import popreg.avro.CountsRecord;
import popreg.avro.ReleaseRecord;
import popreg.kafka.Topic;
import popreg.kafka.mapping.FiguresMapping;
import popreg.register.Settings;
import popreg.register.figures.BalanceException;
import popreg.register.figures.Cell;
import popreg.register.figures.Ledger;
import popreg.register.figures.MunicipalRelease;
import popreg.register.figures.RunningCounts;
import popreg.register.figures.Sums;
import popreg.topology.stored.FiguresCursor;
import popreg.topology.stored.OutputTotals;
import popreg.topology.stored.PartMessage;
import popreg.topology.stored.ReadOffset;
import popreg.topology.stored.SumsMessage;

/**
 * Keeps each municipality's running counts, and issues its part of a release once the seals say
 * that every partition of persons has passed the closing.
 */
final class FiguresProcessor implements Processor<String, byte[], String, Object> {
  static final Store FIGURES = new Store("figures", true);
  static final BeforeCommit.Builder BEFORE_COMMIT =
      new BeforeCommit.Builder("figures-before-commit");
  static final Store CURSOR = new Store("figures-cursor", false);

  private static final Sink<CountsRecord> COUNTS = new Sink<>("to-counts", Topic.COUNTS, false);
  private static final Sink<ReleaseRecord> RELEASES =
      new Sink<>("to-releases", Topic.RELEASES, false);
  private static final Sink<byte[]> PARTS = new Sink<>("releases-to-parts", Topic.PARTS, false);
  static final List<Sink<?>> SINKS = List.of(COUNTS, RELEASES, PARTS);

  /** The cells that one slice of work handles, which takes a few tenths of a second. */
  private static final int WORK_PER_SLICE = 1_000_000;

  /** Reading and writing one value in the store costs about as much as merging this many cells. */
  private static final int WORK_PER_VALUE = 1000;

  private final Settings settings;

  /** The running sums of this transaction, so that it writes one record for each municipality. */
  private final Map<String, Sums> running = new TreeMap<>();

  private ProcessorContext<String, Object> context;
  private MunicipalStore store;
  private KeyValueStore<String, byte[]> cursors;
  private FiguresCursor cursor;
  private SlicedTask releases;

  FiguresProcessor(Settings settings) {
    this.settings = settings;
  }

  @Override
  public void init(ProcessorContext<String, Object> context) {
    this.context = context;
    store = new MunicipalStore(FIGURES.in(context));
    cursors = CURSOR.in(context);
    cursor = FiguresCursor.decode(cursors.get(Store.CURSOR), settings);
    running.clear();
    BeforeCommit.run(BEFORE_COMMIT, context, this::countRunning);
    releases = new SlicedTask(context, this::releaseSlice);
    releases.start();
  }

  @Override
  public void process(Record<String, byte[]> record) {
    if (!ReadOffset.advance(cursors, context)) {
      return;
    }
    String municipality = record.key();
    SumsMessage message = SumsMessage.decode(record.value());
    if (message instanceof SumsMessage.RunningByMonth monthly) {
      if (running.putIfAbsent(municipality, new Sums()) == null) {
        store.beginMonths(municipality);
      }
      requireNonNull(running.get(municipality)).addAll(monthly.sums());
    } else if (message instanceof SumsMessage.Running yearly) {
      publishCounts(municipality, yearly.sums(), new Sums());
    } else if (message instanceof SumsMessage.Learned learned) {
      YearMonth release = learned.stage().release();
      if (settings.calendar().isDue(release, cursor.marker().closedThrough())) {
        throw new BalanceException("Sums for release " + release + " came after its closing");
      }
      store.keep(
          municipality, release, context.recordMetadata().orElseThrow().offset(), record.value());
    } else if (message instanceof SumsMessage.AllPassed all) {
      moveTo(cursor.past(all));
    } else if (message instanceof SumsMessage.Passed passed) {
      moveTo(cursor.past(passed));
    }
  }

  private YearMonth firstOpenMonth() {
    return settings.calendar().firstMonth(cursor.release());
  }

  private void countRunning() {
    running.forEach(
        (municipality, sums) ->
            publishCounts(
                municipality,
                sums.merged(Cell::yearly),
                store.addMonths(municipality, sums, firstOpenMonth())));
    running.clear();
  }

  private void publishCounts(String municipality, Sums byYear, Sums allMonths) {
    RunningCounts counts =
        RunningCounts.of(
            municipality, store.addRunning(municipality, byYear), allMonths, firstOpenMonth());
    COUNTS.send(context, municipality, FiguresMapping.toAvro(counts));
  }

  private void moveTo(FiguresCursor next) {
    cursor = next;
    cursors.put(Store.CURSOR, cursor.encode());
    releases.start();
  }

  private boolean releaseSlice() {
    int work = 0;
    while (isDue() && work < WORK_PER_SLICE) {
      work += WORK_PER_VALUE + advance();
    }
    cursors.put(Store.CURSOR, cursor.encode());
    if (!isDue()) {
      int reporter = settings.partitions() + context.taskId().partition();
      PARTS.send(
          context, "", new PartMessage.CaughtUp(reporter, cursor.marker().sequence()).encode());
    }
    return isDue();
  }

  private boolean isDue() {
    return settings.calendar().isDue(cursor.release(), cursor.marker().closedThrough());
  }

  /** Works on the next municipality of the release, and returns how much work its sums were. */
  private int advance() {
    YearMonth release = cursor.release();
    String municipality = store.municipalityAfter(cursor.issued());
    if (municipality == null) {
      PARTS.send(context, "", new PartMessage.ReleasePart(release, cursor.written()).encode());
      cursor = cursor.atNextRelease();
      return 0;
    }
    Ledger ledger = store.ledger(municipality);
    AtomicInteger work = new AtomicInteger();
    boolean allTaken =
        store.take(
            municipality,
            release,
            learned -> {
              ledger.learn(learned.stage(), learned.sums(), settings.calendar());
              return work.addAndGet(WORK_PER_VALUE + learned.sums().size()) < WORK_PER_SLICE;
            });
    if (allTaken) {
      cursor =
          cursor.after(
              municipality, publish(ledger.issue(release, municipality, settings.calendar())));
    }
    store.save(municipality, ledger);
    return work.get();
  }

  private OutputTotals publish(MunicipalRelease part) {
    if (part.isEmpty()) {
      return OutputTotals.NOTHING;
    }
    RELEASES.send(
        context,
        part.release() + "/" + part.municipality(),
        FiguresMapping.part(part, settings.calendar()));
    return new OutputTotals(1, part.population());
  }
}
