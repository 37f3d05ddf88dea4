package org.saxwriter.editing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.testing.Parse.source;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saxwriter.XmlFile;
import org.saxwriter.testing.Parse;
import org.w3c.dom.Document;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/** A node that is moved or cloned keeps the namespace of its {@code xsi:type}. */
class XmlFileTypesTest {
  @ParameterizedTest
  @CsvSource({"t:K,clone,urn:t", "t:K,move,urn:t", "K,clone,urn:d", "K,move,urn:d", "K,wrap,urn:d"})
  void theTypeStaysInItsNamespace(String type, String edit, String uri, @TempDir Path folder)
      throws Exception {
    Path path =
        Files.writeString(
            folder.resolve("a.xml"),
            "<r xmlns:p='urn:p' xmlns:i='http://www.w3.org/2001/XMLSchema-instance'>"
                + "<a xmlns='urn:d' xmlns:t='urn:t'><p:g><p:k i:type='"
                + type
                + "'/></p:g></a></r>");
    XmlFile file = XmlFile.read(path);
    Document tree = file.document();
    Node group = tree.getElementsByTagName("p:g").item(0);
    Node parent =
        edit.equals("wrap")
            ? group.getParentNode().appendChild(tree.createElementNS("urn:w", "w"))
            : tree.getDocumentElement();
    parent.appendChild(edit.equals("clone") ? group.cloneNode(true) : group);
    file.save();
    NodeList typed = Parse.XERCES.dom(source(path), true).getElementsByTagName("p:k");
    assertThat(typed.item(typed.getLength() - 1).lookupNamespaceURI(type.equals("K") ? null : "t"))
        .isEqualTo(uri);
  }
}
