package popreg.annual;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import popreg.avro.FlowRecord;
import popreg.avro.ResidentRecord;
import popreg.avro.SnapshotManifestRecord;
import popreg.avro.SnapshotRecord;
import popreg.register.figures.BalanceException;
import popreg.warehouse.AnnualFiles;
import popreg.warehouse.DuckDb;

/** The records of a snapshot that have been read while its manifest is awaited. */
final class StagedYear {
  private final int year;
  private final StagedTable residents;
  private final StagedTable flows;
  private final List<SnapshotManifestRecord> manifests = new CopyOnWriteArrayList<>();

  StagedYear(DuckDb database, int year) {
    this.year = year;
    residents = new StagedTable(database, "residents_" + year, ResidentRecord.getClassSchema());
    flows = new StagedTable(database, "flows_" + year, FlowRecord.getClassSchema());
  }

  void add(SnapshotRecord record, int lane) {
    if (record.getResident() != null) {
      residents.add(record.getResident(), lane);
    } else if (record.getFlow() != null) {
      flows.add(record.getFlow(), lane);
    } else {
      manifests.add(record.getManifest());
    }
  }

  /** Whether the manifest has come in every partition. */
  boolean isSealed(int partitions) {
    return manifests.size() == partitions;
  }

  /** Writes the year's files, if all that the manifest counts is there. */
  void write(AnnualFiles files) throws IOException {
    SnapshotManifestRecord manifest = manifests.get(0);
    if (residents.rows() != manifest.getResidents() || flows.rows() != manifest.getFlows()) {
      throw new BalanceException(
          String.format(
              Locale.ROOT,
              "The snapshot of %d was sealed with %d residents and %d flows, but its topic holds %d and %d",
              year,
              manifest.getResidents(),
              manifest.getFlows(),
              residents.rows(),
              flows.rows()));
    }
    flows.moveTo(files.flows(year), "person, date, id");
    residents.moveTo(files.residents(year), "person");
  }
}
