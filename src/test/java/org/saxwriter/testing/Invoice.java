package org.saxwriter.testing;

import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBElement;
import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlRootElement;
import jakarta.xml.bind.annotation.XmlSeeAlso;
import jakarta.xml.bind.annotation.XmlType;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import javax.xml.namespace.QName;
import javax.xml.transform.Source;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.xml.sax.SAXException;

/** An invoice in three namespaces, for JAXB. A discounted line has an {@code xsi:type}. */
@XmlRootElement(name = "invoice", namespace = Invoice.URI)
@XmlType(
    namespace = Invoice.URI,
    propOrder = {"id", "lines"})
@XmlSeeAlso(Invoice.Discounted.class)
public final class Invoice {
  public static final String URI = "urn:invoice";
  public static final String LINES = "urn:lines";
  public static final String BASIC = "urn:basic";

  @XmlElement(namespace = BASIC)
  public String id = "7";

  @XmlElement(name = "line", namespace = LINES)
  public List<Line> lines = new ArrayList<>();

  /** One line of the invoice. */
  @XmlRootElement(name = "line", namespace = LINES)
  @XmlType(name = "Line", namespace = LINES)
  public static class Line {
    @XmlElement(namespace = BASIC)
    public String item;
  }

  /** A kind of line that needs an {@code xsi:type}. */
  @XmlType(name = "Discounted", namespace = LINES)
  public static final class Discounted extends Line {
    @XmlElement(namespace = BASIC)
    public int percent = 5;
  }

  /** An invoice in which every other line is discounted. */
  public static Invoice of(int lines) {
    Invoice invoice = new Invoice();
    for (int i = 0; i < lines; i++) {
      Line line = i % 2 == 0 ? new Discounted() : new Line();
      line.item = "item " + i;
      invoice.lines.add(line);
    }
    return invoice;
  }

  public static JAXBElement<Line> element(Line line) {
    return new JAXBElement<>(new QName(LINES, "line"), Line.class, line);
  }

  public static JAXBContext context() throws JAXBException {
    return JAXBContext.newInstance(Invoice.class);
  }

  public static Schema schema() throws SAXException {
    return SchemaFactory.newDefaultInstance()
        .newSchema(
            new Source[] {
              schema(
                  BASIC,
                  "<element name='id' type='int'/><element name='item' type='string'/><element name='percent' type='int'/>"),
              schema(
                  LINES,
                  "<import namespace='urn:basic'/><element name='line' type='l:Line'/>"
                      + "<complexType name='Line'><sequence><element ref='b:item'/></sequence></complexType>"
                      + "<complexType name='Discounted'><complexContent><extension base='l:Line'><sequence><element ref='b:percent'/></sequence></extension></complexContent></complexType>"),
              schema(
                  URI,
                  "<import namespace='urn:basic'/><import namespace='urn:lines'/><element name='invoice'><complexType><sequence>"
                      + "<element ref='b:id'/><element ref='l:line' maxOccurs='unbounded'/></sequence></complexType></element>")
            });
  }

  private static Source schema(String uri, String content) {
    return new StreamSource(
        new StringReader(
            "<schema xmlns='http://www.w3.org/2001/XMLSchema' xmlns:b='urn:basic' xmlns:l='urn:lines' targetNamespace='"
                + uri
                + "'>"
                + content
                + "</schema>"));
  }
}
