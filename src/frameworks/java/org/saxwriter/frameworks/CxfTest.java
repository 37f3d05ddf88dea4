package org.saxwriter.frameworks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import jakarta.jws.WebService;
import jakarta.xml.ws.WebServiceException;
import java.io.StringReader;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.HashMap;
import java.util.Map;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamWriter;
import javax.xml.transform.stream.StreamSource;
import org.apache.cxf.BusFactory;
import org.apache.cxf.endpoint.Server;
import org.apache.cxf.jaxws.JaxWsProxyFactoryBean;
import org.apache.cxf.jaxws.JaxWsServerFactoryBean;
import org.apache.cxf.staxutils.StaxUtils;
import org.apache.cxf.staxutils.transform.OutTransformWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.saxwriter.stax.OutputFactory2;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.SystemProperties;

/** CXF on the stand-in, with a service on a loopback port. */
@Timeout(value = 25, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CxfTest {
  @WebService
  public interface Log {
    String line(int character);
  }

  @WebService(endpointInterface = "org.saxwriter.frameworks.CxfTest$Log")
  public static final class Lines implements Log {
    @Override
    public String line(int character) {
      return "before " + (char) character + "after";
    }
  }

  private static XMLOutputFactory factory(String illegalContent) throws Exception {
    return SystemProperties.with(
        Map.of(
            XMLOutputFactory.class.getName(),
            OutputFactory2.class.getName(),
            "org.saxwriter.illegalContent",
            illegalContent),
        XMLOutputFactory::newFactory);
  }

  private static String call(String illegalContent, int character) throws Exception {
    String address;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      address = "http://127.0.0.1:" + free.getLocalPort() + "/log";
    }
    JaxWsServerFactoryBean service = new JaxWsServerFactoryBean();
    service.setServiceBean(new Lines());
    service.setAddress(address);
    service.setProperties(
        new HashMap<>(Map.of(XMLOutputFactory.class.getName(), factory(illegalContent))));
    Server server = service.create();
    try {
      JaxWsProxyFactoryBean client = new JaxWsProxyFactoryBean();
      client.setAddress(address);
      return client.create(Log.class).line(character);
    } finally {
      server.destroy();
      BusFactory.getDefaultBus().shutdown(true);
    }
  }

  @Test
  void aControlCharacterGivesTheClientAnErrorAtOnce() throws Exception {
    assertThat(call("refuse", 'é')).isEqualTo("before éafter");
    assertThrows(WebServiceException.class, () -> call("refuse", 0x1B));
  }

  @Test
  void orIsDroppedOnRequest() throws Exception {
    assertThat(call("drop", 0x1B)).isEqualTo("before after");
  }

  @Test
  void theTransformWriterEnds() throws Exception {
    StringWriter text = new StringWriter();
    XMLStreamWriter writer =
        new OutTransformWriter(
            factory("refuse").createXMLStreamWriter(text),
            Map.of("{u}a", "{v}b", "c", "{w}c"),
            null,
            null,
            null,
            false,
            null);
    StaxUtils.copy(new StreamSource(new StringReader("<p:a xmlns:p='u'><c>t</c></p:a>")), writer);
    writer.close();
    assertThat(Infoset.data(text.toString()))
        .containsExactly("start {v}b {}", "start {w}c {}", "text t", "end", "end");
  }
}
