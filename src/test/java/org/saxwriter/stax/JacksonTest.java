package org.saxwriter.stax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.ctc.wstx.stax.WstxOutputFactory;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.dataformat.xml.XmlMapper;
import com.fasterxml.jackson.dataformat.xml.annotation.JacksonXmlCData;
import com.fasterxml.jackson.dataformat.xml.annotation.JacksonXmlProperty;
import com.fasterxml.jackson.dataformat.xml.ser.ToXmlGenerator;
import java.io.File;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLOutputFactory;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.testing.SystemProperties;
import tools.jackson.dataformat.xml.XmlWriteFeature;

/** Jackson 2 and 3 find the stand-in by its system property, and write what they do on Woodstox. */
class JacksonTest {
  @JsonPropertyOrder({"id", "lang", "name", "code", "raw", "data", "lines", "nothing"})
  public static final class Order {
    @JacksonXmlProperty(isAttribute = true)
    @tools.jackson.dataformat.xml.annotation.JacksonXmlProperty(isAttribute = true)
    public long id = 7;

    @JacksonXmlProperty(isAttribute = true, namespace = "urn:l")
    @tools.jackson.dataformat.xml.annotation.JacksonXmlProperty(
        isAttribute = true,
        namespace = "urn:l")
    public String lang = "fr";

    public String name = "Thé & 😀";

    @JacksonXmlCData @tools.jackson.dataformat.xml.annotation.JacksonXmlCData
    public String code = "a < b";

    @JsonRawValue public String raw = "<b>bold</b>";
    public byte[] data = new byte[100];
    public List<Map<String, Double>> lines = List.of(Map.of("price", 1.5), Map.of());
    public String nothing;
  }

  private interface Mapper {
    void write(Object destination, Order order) throws Exception;
  }

  private static Mapper mapper(int version, Class<?> factory) throws Exception {
    return SystemProperties.with(
        Map.of(XMLOutputFactory.class.getName(), factory.getName()),
        () -> version == 2 ? jackson2(factory) : jackson3(factory));
  }

  private static Mapper jackson2(Class<?> factory) {
    XmlMapper mapper =
        XmlMapper.builder()
            .enable(SerializationFeature.INDENT_OUTPUT)
            .enable(ToXmlGenerator.Feature.WRITE_XML_DECLARATION)
            .enable(ToXmlGenerator.Feature.WRITE_STANDALONE_YES_TO_XML_DECLARATION)
            .build();
    assertThat(mapper.getFactory().getXMLOutputFactory()).isInstanceOf(factory);
    return (to, order) -> {
      if (to instanceof File file) {
        mapper.writeValue(file, order);
      } else {
        mapper.writeValue((Writer) to, order);
      }
    };
  }

  private static Mapper jackson3(Class<?> factory) {
    var mapper =
        tools.jackson.dataformat.xml.XmlMapper.builder()
            .enable(tools.jackson.databind.SerializationFeature.INDENT_OUTPUT)
            .enable(XmlWriteFeature.WRITE_XML_DECLARATION)
            .enable(XmlWriteFeature.WRITE_STANDALONE_YES_TO_XML_DECLARATION)
            .build();
    assertThat(mapper.tokenStreamFactory().getXMLOutputFactory()).isInstanceOf(factory);
    return (to, order) -> {
      if (to instanceof File file) {
        mapper.writeValue(file, order);
      } else {
        mapper.writeValue((Writer) to, order);
      }
    };
  }

  private static String text(int version, Class<?> factory) throws Exception {
    StringWriter out = new StringWriter();
    mapper(version, factory).write(out, new Order());
    return out.toString();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theTextIsWoodstoxsButForQuotesAndPrefixes(int version) throws Exception {
    assertThat(text(version, OutputFactory2.class))
        .contains("standalone=\"yes\"", "<![CDATA[a < b]]>", "<b>bold</b>", "\n  <data>AAAA")
        .isEqualTo(
            text(version, WstxOutputFactory.class)
                .replace('\'', '"')
                .replace("wstxns", "_NS")
                // Our declarations stand ahead of all attributes.
                .replaceFirst("( id=\"7\")( xmlns:\\S+)", "$2$1"));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  @EnabledOnOs(OS.LINUX)
  void aFileIsClosed(int version, @TempDir Path folder) throws Exception {
    Path file = folder.toRealPath().resolve("order.xml");
    mapper(version, OutputFactory2.class).write(file.toFile(), new Order());
    assertThat(file).hasContent(text(version, OutputFactory2.class));
    for (File descriptor : new File("/proc/self/fd").listFiles()) {
      assertThat(descriptor.getCanonicalFile()).isNotEqualTo(file.toFile());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void indentationTurnsOffNoCheck(int version) {
    Order order = new Order();
    order.name = "\uFFFE";
    assertThatThrownBy(() -> mapper(version, OutputFactory2.class).write(new StringWriter(), order))
        .hasMessageContaining("U+FFFE");
  }
}
