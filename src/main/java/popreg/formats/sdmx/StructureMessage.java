package popreg.formats.sdmx;

import java.util.List;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import popreg.tables.Cube;
import popreg.tables.Words;

/** An SDMX-ML 2.1 message with one table's dataflow, code lists, concepts and data structure. */
final class StructureMessage {
  private static final String SCHEMAS = "http://www.sdmx.org/resources/sdmxml/schemas/v2_1/";

  private final Cube table;
  private final String id;
  private final List<SdmxTable.Concept> concepts;

  StructureMessage(Cube table, String id, List<SdmxTable.Concept> concepts) {
    this.table = table;
    this.id = id;
    this.concepts = concepts;
  }

  String xml() {
    Document document =
        Jsoup.parse("<?xml version=\"1.0\" encoding=\"UTF-8\"?>", Parser.xmlParser());
    Element message = document.appendElement("message:Structure");
    Stream.of("message", "structure", "common")
        .forEach(prefix -> message.attr("xmlns:" + prefix, SCHEMAS + prefix));
    Element header = message.appendElement("message:Header");
    header.appendElement("message:ID").text(id);
    header.appendElement("message:Test").text("false");
    // The schema demands a time, and the same table must give the same bytes.
    header.appendElement("message:Prepared").text("1970-01-01T00:00:00Z");
    header.appendElement("message:Sender").attr("id", SdmxTable.AGENCY);
    header.appendElement("message:Receiver").attr("id", "not_supplied");
    Element structures = message.appendElement("message:Structures");
    addDataflow(structures.appendElement("structure:Dataflows"));
    addCodelists(structures.appendElement("structure:Codelists"));
    addConcepts(structures.appendElement("structure:Concepts"));
    addStructure(structures.appendElement("structure:DataStructures"));
    return document.outerHtml().replace("><structure:", ">\n<structure:") + "\n";
  }

  private void addDataflow(Element dataflows) {
    Element dataflow = maintained(dataflows, "Dataflow", id, table.title());
    addText(dataflow, "Description", String.join(" ", table.notes()));
    refer(dataflow.appendElement("structure:Structure"), id, "datastructure", "DataStructure");
  }

  private void addCodelists(Element codelists) {
    for (SdmxTable.Concept concept : concepts) {
      Element list = maintained(codelists, "Codelist", codelistOf(concept), concept.label());
      concept.codes().forEach((code, label) -> named(list, "Code", code, label));
    }
  }

  private String codelistOf(SdmxTable.Concept concept) {
    return "CL_" + id + "_" + concept.id();
  }

  private void addConcepts(Element schemes) {
    Element scheme = maintained(schemes, "ConceptScheme", "CS_" + id, table.subject());
    concepts.forEach(concept -> named(scheme, "Concept", concept.id(), concept.label()));
    named(scheme, "Concept", SdmxTable.TIME, table.language().text("variable.period"));
    named(scheme, "Concept", SdmxTable.VALUE, table.unit());
  }

  private void addStructure(Element structures) {
    Element components =
        maintained(structures, "DataStructure", id, table.subject())
            .appendElement("structure:DataStructureComponents");
    Element dimensions =
        components.appendElement("structure:DimensionList").attr("id", "DimensionDescriptor");
    for (SdmxTable.Concept concept : concepts) {
      Element codes = dimension(dimensions, "Dimension", concept.id());
      refer(
          codes.appendElement("structure:Enumeration"),
          codelistOf(concept),
          "codelist",
          "Codelist");
    }
    dimension(dimensions, "TimeDimension", SdmxTable.TIME)
        .appendElement("structure:TextFormat")
        .attr("textType", "ObservationalTimePeriod");
    component(
        components.appendElement("structure:MeasureList").attr("id", "MeasureDescriptor"),
        "PrimaryMeasure",
        SdmxTable.VALUE);
  }

  /** Adds a dimension, and returns the element that says which values it takes. */
  private Element dimension(Element list, String kind, String concept) {
    return component(list, kind, concept)
        .attr("position", Integer.toString(list.childrenSize()))
        .appendElement("structure:LocalRepresentation");
  }

  private Element component(Element list, String kind, String concept) {
    Element component = list.appendElement("structure:" + kind).attr("id", concept);
    refer(component.appendElement("structure:ConceptIdentity"), concept, "conceptscheme", "Concept")
        .removeAttr("version")
        .attr("maintainableParentID", "CS_" + id)
        .attr("maintainableParentVersion", SdmxTable.VERSION);
    return component;
  }

  private static Element refer(Element from, String to, String ofPackage, String ofClass) {
    return from.appendElement("Ref")
        .attr("id", to)
        .attr("version", SdmxTable.VERSION)
        .attr("agencyID", SdmxTable.AGENCY)
        .attr("package", ofPackage)
        .attr("class", ofClass);
  }

  private Element maintained(Element parent, String kind, String ownId, String name) {
    return named(parent, kind, ownId, name)
        .attr("agencyID", SdmxTable.AGENCY)
        .attr("version", SdmxTable.VERSION);
  }

  private Element named(Element parent, String kind, String ownId, String name) {
    Element element = parent.appendElement("structure:" + kind).attr("id", ownId);
    addText(element, "Name", name);
    return element;
  }

  private void addText(Element parent, String kind, String text) {
    parent
        .appendElement("common:" + kind)
        .attr("xml:lang", table.language().code())
        .text(Words.printable(text));
  }
}
