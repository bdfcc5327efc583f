package popreg.intake.unpack;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Refuses a part of a workbook that would make the library which reads it fill the heap. */
final class WorkbookLimits {
  /** Excel allows 32,767 characters in a cell, each of which may be escaped. */
  private static final int LONGEST_RUN_BYTES = 1 << 20;

  /** A spreadsheet's last column is XFD. */
  private static final int MAX_CELLS_IN_A_ROW = 16_384;

  private static final int MAX_CHARACTERS_IN_A_ROW = 4_000_000;
  private static final Pattern CELL_ADDRESS = Pattern.compile("\\$?[A-Za-z]{1,3}\\$?\\d{1,9}");

  private WorkbookLimits() {}

  static void check(SourceFile workbook, String name, SourceFile.Opener part) throws IOException {
    try (InputStream in = part.open()) {
      checkTexts(workbook, name, in);
    }
    try (InputStream in = part.open()) {
      if (!hasSoundRows(in)) {
        throw workbook.refusal(
            "it has a cell outside a sheet's columns, or a row of over four million characters. Open it in a spreadsheet program, and save it again.");
      }
    }
  }

  /**
   * Reads a part to its end. It is refused if a single text in it could fill the heap, or if it
   * declares entities.
   */
  private static void checkTexts(SourceFile workbook, String name, InputStream part)
      throws IOException {
    byte[] buffer = new byte[1 << 16];
    boolean xml = name.endsWith(".xml") || name.endsWith(".rels");
    int run = 0;
    for (int read = part.read(buffer); read >= 0; read = part.read(buffer)) {
      for (int i = 0; i < read && xml; i++) {
        if (run > LONGEST_RUN_BYTES
            || (run == 0 && buffer[i] == '!' && i + 1 < read && buffer[i + 1] == 'D')) {
          throw workbook.refusal(
              "it has a cell of over a million characters, or a document type, which no spreadsheet writes. Save it again.");
        }
        run = buffer[i] == '<' ? 0 : run + 1;
      }
    }
  }

  /**
   * The library keeps a whole row, with a place for every column up to the address of its last
   * cell. A sheet may have any name, so every part is looked at.
   */
  private static boolean hasSoundRows(InputStream part) {
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    boolean inRow = false;
    int cells = 0;
    long characters = 0;
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(part);
      while (xml.hasNext()
          && cells <= MAX_CELLS_IN_A_ROW
          && characters <= MAX_CHARACTERS_IN_A_ROW) {
        xml.next();
        if (xml.isStartElement() && xml.getLocalName().equals("row")) {
          inRow = true;
        } else if (inRow && xml.isStartElement() && xml.getLocalName().equals("c")) {
          String address = xml.getAttributeValue(null, "r");
          if (address != null && !CELL_ADDRESS.matcher(address).matches()) {
            return false;
          }
          cells++;
        } else if (xml.isEndElement() && xml.getLocalName().equals("row")) {
          inRow = false;
          cells = 0;
          characters = 0;
        } else if (inRow && xml.hasText()) {
          characters += xml.getTextLength();
        }
      }
    } catch (XMLStreamException | RuntimeException e) {
      // It is a picture, say, or else the library stops at the same place.
      return true;
    }
    return cells <= MAX_CELLS_IN_A_ROW && characters <= MAX_CHARACTERS_IN_A_ROW;
  }
}
