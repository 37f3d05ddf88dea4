package org.saxwriter.frameworks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.Map;
import javax.xml.transform.Source;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import org.junit.jupiter.api.Test;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.SystemProperties;
import org.saxwriter.transform.TransformerFactoryImpl;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.xml.SourceHttpMessageConverter;

/** Spring finds its TransformerFactory itself. */
class SpringWebTest {
  private record Response(ByteArrayOutputStream body, HttpHeaders headers)
      implements HttpOutputMessage {
    @Override
    public OutputStream getBody() {
      return body;
    }

    @Override
    public HttpHeaders getHeaders() {
      return headers;
    }
  }

  @Test
  void aSourceIsSentWithItsDoctypeAndItsLength() throws Exception {
    Response response = new Response(new ByteArrayOutputStream(), new HttpHeaders());
    SourceHttpMessageConverter<Source> converter =
        SystemProperties.with(
            Map.of(TransformerFactory.class.getName(), TransformerFactoryImpl.class.getName()),
            SourceHttpMessageConverter::new);
    converter.write(
        new DOMSource(Parse.JDK.dom(Parse.source("<!DOCTYPE a><a>😀</a>"), true)),
        MediaType.APPLICATION_XML,
        response);
    assertThat(response.body().toString(UTF_8)).endsWith("<!DOCTYPE a><a>😀</a>");
    assertThat(response.headers().getContentLength()).isEqualTo(response.body().size());
  }
}
