package popreg.intake.unpack;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import popreg.register.RefusedException;

/**
 * Refuses a part of a workbook that would make the library which reads it fill the heap. The
 * library keeps one row at a time, and all that is outside the rows, such as the shared texts. A
 * part may have any name, so only its content counts.
 */
final class WorkbookLimits extends CountingInputStream {
  private enum Place {
    ROW,
    SHARED_TEXT,
    ELSEWHERE
  }

  /** A spreadsheet's last column is XFD. */
  private static final int MAX_CELLS_IN_A_ROW = 16_384;

  private static final int MAX_BYTES_IN_A_ROW = 4_000_000;

  /** The library makes a place for every column up to a cell's address. */
  private static final Pattern CELL_ADDRESS = Pattern.compile("\\$?[A-Za-z]{1,3}\\$?\\d{1,9}");

  private final SourceFile workbook;
  private final long mostKeptBytes;

  private Place place = Place.ELSEWHERE;

  /** Where the row or the shared text began. In bytes, to within the parser's buffer. */
  private long start;

  private long bytesInEarlierRows;
  private int cells;

  private WorkbookLimits(SourceFile workbook, InputStream part, long mostKeptBytes) {
    super(part);
    this.workbook = workbook;
    this.mostKeptBytes = mostKeptBytes;
  }

  /** Reads the part to its end, since the library checks neither its size nor its checksum. */
  static void check(SourceFile workbook, SourceFile.Opener part, long heapBytes)
      throws IOException {
    try (InputStream in = part.open()) {
      try {
        new WorkbookLimits(workbook, in, heapBytes / 8).parse();
      } catch (RefusedException e) {
        throw e;
      } catch (XMLStreamException | RuntimeException ignored) {
        // It is a picture, say, or else the library stops at the same place.
      }
      in.transferTo(OutputStream.nullOutputStream());
    }
  }

  private void parse() throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    XMLStreamReader xml = factory.createXMLStreamReader(this);
    while (xml.hasNext()) {
      if (place == Place.ELSEWHERE) {
        // Before the tag is read, since a row's own tag can be a third of a sheet.
        start = count();
      }
      xml.next();
      if (xml.isStartElement()) {
        enter(xml);
      } else if (xml.isEndElement() && placeOf(xml) == place) {
        bytesInEarlierRows += place == Place.ROW ? count() - start : 0;
        place = Place.ELSEWHERE;
      }
    }
  }

  private static Place placeOf(XMLStreamReader element) {
    return switch (element.getLocalName()) {
      case "row" -> Place.ROW;
      case "si" -> Place.SHARED_TEXT;
      default -> Place.ELSEWHERE;
    };
  }

  private void enter(XMLStreamReader element) {
    if (place == Place.ELSEWHERE) {
      place = placeOf(element);
      cells = 0;
    } else if (placeOf(element) != Place.ELSEWHERE) {
      throw oddRow();
    } else if (element.getLocalName().equals("c")) {
      String address = element.getAttributeValue(null, "r");
      if (++cells > MAX_CELLS_IN_A_ROW
          || (address != null && !CELL_ADDRESS.matcher(address).matches())) {
        throw oddRow();
      }
    }
  }

  /** The limits are held here, so that the parser itself cannot fill the heap with one text. */
  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (place != Place.ELSEWHERE && count() - start > MAX_BYTES_IN_A_ROW) {
      throw oddRow();
    }
    if (place != Place.ROW && count() - bytesInEarlierRows > mostKeptBytes) {
      throw workbook.refusal(
          "its texts would not fit in the heap. Save it as CSV, or raise -Xmx in JAVA_OPTS.");
    }
    return super.read(bytes, offset, length);
  }

  /** A parser may close what it has read, but the part is still to be read to its end. */
  @Override
  public void close() {}

  private RefusedException oddRow() {
    return workbook.refusal(
        "it has a cell outside a sheet's columns, or a row or text of over 4 MB. Open it in a spreadsheet program, and save it again.");
  }
}
