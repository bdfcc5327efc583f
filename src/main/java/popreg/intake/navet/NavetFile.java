package popreg.intake.navet;

import java.io.FilterReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import popreg.intake.unpack.SourceFile;
import popreg.register.BadValueException;
import popreg.register.RefusedException;

/** Streams a Navet file one record at a time. Elements that it does not know are passed over. */
public final class NavetFile implements AutoCloseable {
  private static final int DEEPEST = 50;

  /**
   * A real record has a few thousand characters. It also bounds any one text, attribute or comment.
   */
  private static final int LONGEST_RECORD = 1_000_000;

  /** The parser remembers every name. */
  private static final int MAX_NAMES = 10_000;

  private static final String RECORD = "Folkbokforingspost";

  private final SourceFile source;
  private final Reader text;
  private final XMLStreamReader xml;
  private final Set<String> names = new HashSet<>();
  private NavetHeader header = NavetHeader.NONE;
  private long sinceLastRecord;
  private long records;
  private int depth;

  /** Reads up to the first record. */
  public NavetFile(SourceFile source, Reader characters) throws IOException {
    this.source = source;
    text = limited(characters);
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    try {
      xml = factory.createXMLStreamReader(text);
      if (!nextStart() || !xml.getLocalName().equals("Navetavisering")) {
        throw refusal(
            "it is XML, but its root is not Navetavisering. Give a Navet file, or save it as CSV or .xlsx.");
      }
      while (nextStart() && !xml.getLocalName().equals("Folkbokforingsposter")) {
        XmlElement element = element();
        header = element.name().equals("Aviseringsinformation") ? NavetHeader.of(element) : header;
      }
    } catch (XMLStreamException e) {
      throw broken(e);
    } catch (BadValueException e) {
      throw refusal("in its header, " + e.reason() + ".");
    }
  }

  /**
   * Also drops a byte order mark and blank lines before the declaration, which the parser would
   * refuse.
   */
  private Reader limited(Reader characters) throws IOException {
    PushbackReader start = new PushbackReader(characters);
    int first = start.read();
    while (first == '\uFEFF' || Character.isWhitespace(first)) {
      first = start.read();
    }
    start.unread(first);
    return new FilterReader(start) {
      @Override
      public int read(char[] buffer, int offset, int length) throws IOException {
        int read = super.read(buffer, offset, length);
        sinceLastRecord += read;
        if (sinceLastRecord > LONGEST_RECORD) {
          throw refusal(
              "a record, or what stands between two, is longer than "
                  + LONGEST_RECORD
                  + " characters. It is no Navet file.");
        }
        return read;
      }
    };
  }

  public NavetHeader header() {
    return header;
  }

  /** Reads the next record. Returns null at the end, once the file is known to be whole. */
  public @Nullable NavetRecord next() {
    try {
      while (nextStart()) {
        long line = xml.getLocation().getLineNumber();
        if (xml.getLocalName().equals(RECORD)) {
          XmlElement record = element();
          sinceLastRecord = 0;
          records++;
          return new NavetRecord(header, line, record);
        }
      }
    } catch (XMLStreamException e) {
      throw broken(e);
    }
    if (header.records() != null && header.records() != records) {
      throw refusal(
          "its header promises "
              + header.records()
              + " records (AntalPoster), and it holds "
              + records
              + ". Fetch the file again.");
    }
    return null;
  }

  private boolean nextStart() throws XMLStreamException {
    while (xml.hasNext()) {
      if (advance() == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
    }
    return false;
  }

  private int advance() throws XMLStreamException {
    int event = xml.next();
    if (event == XMLStreamConstants.DTD) {
      throw refusal(
          "it has a document type (DOCTYPE), which Navet never writes. Entities are not read.");
    }
    if (event == XMLStreamConstants.START_ELEMENT) {
      names.add(xml.getLocalName());
      if (++depth > DEEPEST || names.size() > MAX_NAMES) {
        throw refusal(
            "its elements are nested more than "
                + DEEPEST
                + " deep, or have over "
                + MAX_NAMES
                + " names. It is no Navet file.");
      }
    }
    depth -= event == XMLStreamConstants.END_ELEMENT ? 1 : 0;
    return event;
  }

  /** Reads the element that has just begun. */
  private XmlElement element() throws XMLStreamException {
    Map<String, String> attributes = xml.getAttributeCount() == 0 ? Map.of() : new HashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i).strip());
      names.add(xml.getAttributeLocalName(i));
    }
    XmlElement element =
        new XmlElement(xml.getLocalName(), attributes, new StringBuilder(), new ArrayList<>());
    for (int event = advance(); event != XMLStreamConstants.END_ELEMENT; event = advance()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        element.children().add(element());
      } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        element.content().append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
      }
    }
    return element;
  }

  private RefusedException refusal(String why) {
    return source.refusal(why);
  }

  /** The parser's own message may quote the file. */
  private RefusedException broken(XMLStreamException cause) {
    return refusal(
        "it is cut off, or is not well-formed XML"
            + (cause.getLocation() == null
                ? ""
                : ", at line " + cause.getLocation().getLineNumber())
            + ". Fetch the file again.");
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
