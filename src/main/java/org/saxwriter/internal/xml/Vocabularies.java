package org.saxwriter.internal.xml;

import static org.saxwriter.internal.xml.Role.INLINE;
import static org.saxwriter.internal.xml.Role.LISTING;
import static org.saxwriter.internal.xml.Role.PARAGRAPH;
import static org.saxwriter.internal.xml.Role.SIGNATURE;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What is known about well-known vocabularies. The names are those of each vocabulary's schema. An
 * element that only ever stands inside a paragraph needs no entry.
 *
 * <p>Plain data may use the same root and names as a vocabulary, so a name can be narrowed in two
 * ways. {@code row/entry} is an {@code entry} whose parent is a {@code row}. {@code address?} does
 * not count in a document that was recognized only by its root.
 */
public final class Vocabularies {
  public static final String XSLT = "http://www.w3.org/1999/XSL/Transform";

  private static final String SIGNATURES = "http://www.w3.org/2000/09/xmldsig#";

  private static final List<Vocabulary> ALL =
      List.of(
          new Vocabulary() // XHTML
              .namespaces("http://www.w3.org/1999/xhtml")
              .publicIds("HTML")
              .roots("html")
              .with(LISTING, "pre textarea script style xmp listing")
              .with(PARAGRAPH, "p h1 h2 h3 h4 h5 h6 li dt dd td th caption figcaption legend")
              .with(PARAGRAPH, "summary address")
              .with(INLINE, "a abbr acronym b bdi bdo big button cite code data del dfn em font i")
              .with(INLINE, "img input ins kbd label mark q ruby s samp small span strike strong")
              .with(INLINE, "sub sup time tt u var wbr output"),
          new Vocabulary() // SVG
              .namespaces("http://www.w3.org/2000/svg")
              .publicIds("DTD SVG")
              .roots("svg")
              .with(LISTING, "script style")
              .with(PARAGRAPH, "text tspan textPath textArea flowPara"),
          new Vocabulary() // DocBook 4 and 5
              .namespaces("http://docbook.org/ns/docbook")
              .publicIds("DocBook")
              .roots("set book part article chapter appendix preface section sect1 sect2 sect3")
              .roots("refentry reference glossary")
              .with(LISTING, "programlisting screen literallayout synopsis funcsynopsisinfo")
              .with(LISTING, "classsynopsisinfo address?")
              .with(PARAGRAPH, "para simpara title subtitle titleabbrev bridgehead row/entry tr/td")
              .with(PARAGRAPH, "tr/th varlistentry/term simplelist/member glossterm attribution")
              .with(PARAGRAPH, "refentrytitle refname refpurpose funcdef paramdef seg segtitle")
              .with(PARAGRAPH, "bibliomixed bibliomisc releaseinfo primary? secondary? tertiary?")
              .with(PARAGRAPH, "remark? emphasis literal ulink phrase? quote? link? code? command?")
              .with(
                  PARAGRAPH, "filename? subscript superscript glosssee glossseealso see? seealso?")
              .with(
                  PARAGRAPH, "primaryie secondaryie tertiaryie tocentry refdescriptor refmiscinfo")
              .with(PARAGRAPH, "revremark mathphrase citetitle bibliomset ackno screeninfo arg?"),
          new Vocabulary() // TEI
              .namespaces("http://www.tei-c.org/ns/1.0")
              .publicIds("//TEI")
              .roots("TEI TEI.2 teiCorpus teiCorpus.2")
              .with(LISTING, "eg code")
              .with(PARAGRAPH, "p ab l head item label cell note title speaker stage byline u s")
              .with(PARAGRAPH, "dateline salute signed trailer docAuthor titlePart bibl desc line")
              .with(PARAGRAPH, "figDesc q quote said seg w hi emph foreign ref term name persName")
              .with(PARAGRAPH, "placeName orgName date add del orth def opener closer fw addrLine")
              .with(
                  PARAGRAPH,
                  "author editor publisher pubPlace biblScope edition docImprint docDate")
              .with(PARAGRAPH, "castItem headItem headLabel catDesc witness gloss etym entryFree")
              .with(PARAGRAPH, "incipit explicit rubric colophon lem rdg"),
          new Vocabulary() // TEI's examples
              .namespaces("http://www.tei-c.org/ns/Examples")
              .with(LISTING, "egXML"),
          new Vocabulary() // JATS
              .namespaces("http://jats.nlm.nih.gov http://www.ncbi.nlm.nih.gov/JATS1")
              .namespaces("https://jats.nlm.nih.gov/ns/archiving/1.3/")
              .namespaces("https://jats.nlm.nih.gov/ns/archiving/1.4/")
              .namespaces("http://www.niso.org/standards/z39-96/ns/oasis-exchange/table")
              .publicIds("DTD JATS", "DTD BITS", "NLM//DTD Journal", "NLM//DTD Article")
              .roots("article")
              .with(LISTING, "preformat code? tex-math glyph-data")
              .with(PARAGRAPH, "p title subtitle article-title alt-title trans-title chapter-title")
              .with(PARAGRAPH, "journal-title tr/td tr/th row/entry kwd aff? mixed-citation attrib")
              .with(PARAGRAPH, "license-p verse-line string-name def-item/term label? source?")
              .with(PARAGRAPH, "disp-formula corresp italic bold sc sub sup underline monospace")
              .with(PARAGRAPH, "named-content styled-content xref ext-link copyright-statement")
              .with(PARAGRAPH, "funding-statement subject? trans-subtitle data-title part-title")
              .with(PARAGRAPH, "term-head def-head chem-struct textual-form meta-value addr-line"),
          new Vocabulary() // DITA
              .publicIds("DITA")
              .roots("dita topic concept task reference glossentry troubleshooting")
              .roots("glossgroup bookmap")
              .with(LISTING, "pre codeblock lines? screen msgblock")
              .with(PARAGRAPH, "p title navtitle shortdesc li sli dt dd row/entry stentry lq note?")
              .with(PARAGRAPH, "cmd step/info stepresult choice? glossterm glossdef linktext desc?")
              .with(INLINE, "ph b i u tt sub sup q xref codeph uicontrol term?")
              .with(PARAGRAPH, "keyword?")
              .with(
                  PARAGRAPH, "substep/info stepxmp stepsection choption chdesc proptype propvalue")
              .with(PARAGRAPH, "propdesc pt pd dthd ddhd searchtitle linkinfo fn indexterm"),
          new Vocabulary() // ODF text
              .namespaces("urn:oasis:names:tc:opendocument:xmlns:text:1.0")
              .with(PARAGRAPH, "p h span a"),
          new Vocabulary() // XLIFF 1.2 and 2
              .namespaces("urn:oasis:names:tc:xliff:document:1.1")
              .namespaces("urn:oasis:names:tc:xliff:document:1.2")
              .namespaces("urn:oasis:names:tc:xliff:document:2.0")
              .namespaces("urn:oasis:names:tc:xliff:document:2.2")
              .publicIds("XLIFF")
              .roots("xliff")
              .with(LISTING, "originalData/data")
              .with(PARAGRAPH, "source target seg-source g mrk pc"),
          new Vocabulary() // XSL-FO
              .namespaces("http://www.w3.org/1999/XSL/Format")
              .with(PARAGRAPH, "block inline basic-link wrapper title marker"),
          new Vocabulary() // TTML
              .namespaces("http://www.w3.org/ns/ttml http://www.w3.org/2006/10/ttaf1")
              .namespaces("http://www.w3.org/2006/04/ttaf1")
              .roots("tt")
              .with(PARAGRAPH, "p span"),
          new Vocabulary() // Android's string resources
              .roots("resources")
              .with(PARAGRAPH, "resources/string string-array/item plurals/item array/item"),
          new Vocabulary() // XML Schema, XSLT, XBRL instances, WSDL and SOAP
              .namespaces("http://www.w3.org/2001/XMLSchema " + XSLT)
              .namespaces("http://www.xbrl.org/2003/instance http://xbrl.org/2006/xbrldi")
              .namespaces("http://schemas.xmlsoap.org/wsdl/ http://schemas.xmlsoap.org/wsdl/soap/")
              .namespaces("http://schemas.xmlsoap.org/wsdl/soap12/ http://www.w3.org/ns/wsdl")
              .namespaces("http://www.w3.org/ns/wsdl/soap http://www.w3.org/ns/wsdl/http")
              .namespaces("http://schemas.xmlsoap.org/soap/envelope/")
              .namespaces("http://www.w3.org/2003/05/soap-envelope")
              .withNamesInValues(),
          new Vocabulary() // XML Signature
              .namespaces(SIGNATURES)
              .with(SIGNATURE, "Signature"));

  private static final Map<String, Vocabulary[]> BY_NAMESPACE = new HashMap<>();

  static final Vocabulary[] NONE = {};

  static {
    ALL.forEach(
        known -> known.namespaces.forEach(uri -> BY_NAMESPACE.put(uri, new Vocabulary[] {known})));
  }

  private Vocabularies() {}

  /**
   * Whether the elements of a namespace have values such as {@code type="T"}, which depend on the
   * default namespace.
   */
  public static boolean hasNamesInValues(String uri) {
    Vocabulary[] known = ofNamespace(uri);
    return known.length > 0 && known[0].hasNamesInValues;
  }

  public static boolean isSignature(String uri, String localName) {
    return localName.equals("Signature") && uri.equals(SIGNATURES);
  }

  static Vocabulary[] ofNamespace(String uri) {
    return BY_NAMESPACE.getOrDefault(uri, NONE);
  }

  static Stream<Vocabulary> ofPublicId(String publicId) {
    return ALL.stream().filter(known -> known.publicIds.stream().anyMatch(publicId::contains));
  }

  /** There can be several: an {@code article} may be DocBook or JATS. */
  static Stream<Vocabulary> ofRoot(String localName) {
    return ALL.stream().filter(known -> known.roots.contains(localName));
  }
}
