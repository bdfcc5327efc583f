package popreg.service;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What a topology must get past before its failure is over. One that fails at some record starts
 * well each time, so starting proves nothing. Nor can it be asked to catch up: under steady traffic
 * it never does.
 *
 * @param marker the number of the latest marker when it was started again
 * @param journalEnds the end of each partition of the journal then
 */
record TopologyRecovery(long marker, List<Long> journalEnds) {
  /** A partition's last offset may be a transaction marker, which nothing need pass. */
  boolean isOver(long countedMarker, List<Long> journalRead) {
    return countedMarker >= marker
        && IntStream.range(0, journalEnds.size())
            .allMatch(partition -> journalRead.get(partition) >= journalEnds.get(partition) - 1);
  }
}
