package popreg.annual;

import java.io.IOException;
import java.util.Locale;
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
  private int manifests;

  StagedYear(DuckDb database, int year) {
    this.year = year;
    residents = new StagedTable(database, "residents_" + year, ResidentRecord.getClassSchema());
    flows = new StagedTable(database, "flows_" + year, FlowRecord.getClassSchema());
  }

  /** Takes a record, and says whether that was the manifest in the last of the partitions. */
  boolean add(SnapshotRecord record, int partitions) {
    if (record.getResident() != null) {
      residents.add(record.getResident());
    } else if (record.getFlow() != null) {
      flows.add(record.getFlow());
    } else {
      manifests++;
    }
    return manifests == partitions;
  }

  /** Writes the year's files, if all that the manifest counts is there. */
  void write(SnapshotManifestRecord manifest, AnnualFiles files) throws IOException {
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
