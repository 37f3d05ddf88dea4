package org.saxwriter.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import javax.xml.datatype.DatatypeFactory;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.XMLEventListenerStates;
import org.saxwriter.XMLOutputter;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Parse;

/** XMLOutputter's typed values and its nested form. */
class TypedValuesTest {
  private final StringWriter text = new StringWriter();
  private final XMLOutputter out = new XMLOutputter(text, Format.raw());

  static Stream<Arguments> values() {
    LocalDateTime noon = LocalDateTime.of(2026, 1, 2, 12, 0);
    return Stream.of(
        Arguments.of(1L << 40, "long", "1099511627776"),
        Arguments.of(Double.NEGATIVE_INFINITY, "double", "-INF"),
        Arguments.of(1e21, "double", "1.0E21"),
        Arguments.of(0.1f, "float", "0.1"),
        Arguments.of(Period.of(1, 2, 3), "duration", "P1Y2M3D"),
        Arguments.of(Period.of(-1, 2, -3), "duration", "-P10M3D"),
        Arguments.of(
            DatatypeFactory.newDefaultInstance().newDuration("-P1YT2H"), "duration", "-P1YT2H"),
        Arguments.of(OffsetDateTime.MAX, "dateTime", "1000000000-01-01T17:59:59.999999999Z"),
        Arguments.of(new UUID(1, 2), "string", "00000000-0000-0001-0000-000000000002"),
        Arguments.of(URI.create("urn:a"), "anyURI", "urn:a"),
        Arguments.of(Month.MAY, "string", "MAY"),
        Arguments.of(new BigDecimal("1E+3"), "decimal", "1000"),
        Arguments.of(BigInteger.TEN.pow(20), "integer", "100000000000000000000"),
        Arguments.of(noon, "dateTime", "2026-01-02T12:00:00"),
        Arguments.of(noon.toLocalTime(), "time", "12:00:00"),
        Arguments.of(noon.toLocalDate().withYear(12_345), "date", "12345-01-02"),
        Arguments.of(noon.atZone(ZoneId.of("Asia/Tokyo")), "dateTime", "2026-01-02T12:00:00+09:00"),
        Arguments.of(
            noon.atOffset(ZoneOffset.ofTotalSeconds(61)), "dateTime", "2026-01-02T11:58:59Z"),
        Arguments.of(Instant.EPOCH, "dateTime", "1970-01-01T00:00:00Z"),
        Arguments.of(Year.of(33), "gYear", "0033"),
        Arguments.of(Duration.ofSeconds(-90), "duration", "-PT1M30S"),
        Arguments.of(new byte[] {1, 2, 3, 4}, "base64Binary", "AQIDBA=="));
  }

  @ParameterizedTest
  @MethodSource("values")
  void aValueIsWhatXmlSchemaTakes(Object value, String type, String written) throws Exception {
    out.element(
        "r",
        () -> {
          out.attribute("k", value);
          out.leaf("v", value);
        });
    assertThat(text).hasToString("<r k=\"" + written + "\"><v>" + written + "</v></r>");
    String schema =
        "<schema xmlns='http://www.w3.org/2001/XMLSchema'><element name='v' type='"
            + type
            + "'/></schema>";
    SchemaFactory.newDefaultInstance()
        .newSchema(new StreamSource(new StringReader(schema)))
        .newValidator()
        .validate(new StreamSource(new StringReader("<v>" + written + "</v>")));
  }

  @Test
  void aNullStillCompilesAndAnotherTypeIsRefused() throws Exception {
    out.startTag("r");
    assertThrows(IllegalArgumentException.class, () -> out.attribute("k", null));
    assertThatThrownBy(() -> out.leaf("v", new Object())).hasMessageContaining("java.lang.Object");
    out.leaf("v", null);
    out.leaf("u", "v", null);
    out.endTag();
    assertThat(text).hasToString("<r><v/><_NS1:v xmlns:_NS1=\"u\"/></r>");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5, 3072, 100_000})
  void aStreamIsWrittenInBase64(int length) throws Exception {
    byte[] bytes = new byte[length];
    new Random(1).nextBytes(bytes);
    out.leaf("v", new ByteArrayInputStream(bytes));
    String read =
        Parse.XERCES.dom(Parse.source(text.toString()), true).getFirstChild().getTextContent();
    assertThat(Base64.getDecoder().decode(read)).isEqualTo(bytes);
  }

  @Test
  void aStreamThatFailsLeavesNoWholeDocument() throws Exception {
    InputStream closed = InputStream.nullInputStream();
    closed.close();
    InputStream cut = new SequenceInputStream(new ByteArrayInputStream(new byte[9000]), closed);
    assertThrows(IOException.class, () -> out.leaf("v", cut));
    assertThat(out.getState()).isSameAs(XMLEventListenerStates.ERROR_STATE);
  }

  @Test
  void contentMustEndWhatItStarts() {
    assertThatThrownBy(() -> out.element("r", () -> out.startTag("open")))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("/r/open");
  }

  @Test
  void theLongestNegativeDurationsHaveAValue() throws Exception {
    StringWriter text = new StringWriter();
    XMLOutputter out = new XMLOutputter(text, Format.raw());
    out.startTag("r");
    out.leaf("d", Duration.ofSeconds(Long.MIN_VALUE));
    out.leaf("p", Period.of(Integer.MIN_VALUE, -12, 0));
    out.endDocument();
    assertThat(text.toString()).contains("<d>-PT2562047788015215H30M8S</d><p>-P2147483648Y12M</p>");
  }
}
