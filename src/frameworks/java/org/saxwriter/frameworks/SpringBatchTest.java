package org.saxwriter.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.xml.bind.annotation.XmlRootElement;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.xml.stream.XMLOutputFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saxwriter.stax.OutputFactory;
import org.saxwriter.stax.OutputFactory2;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.SystemProperties;
import org.springframework.batch.infrastructure.item.Chunk;
import org.springframework.batch.infrastructure.item.ExecutionContext;
import org.springframework.batch.infrastructure.item.xml.StaxEventItemWriter;
import org.springframework.core.io.FileSystemResource;
import org.springframework.oxm.jaxb.Jaxb2Marshaller;

/** Spring Batch writes a root's end tag itself, and appends to the file after a restart. */
class SpringBatchTest {
  @XmlRootElement(namespace = "urn:i")
  public static final class Item {
    public String name;
  }

  private static void step(Path file, ExecutionContext context, String name) throws Exception {
    Jaxb2Marshaller marshaller = new Jaxb2Marshaller();
    marshaller.setClassesToBeBound(Item.class);
    StaxEventItemWriter<Item> writer =
        new StaxEventItemWriter<>(new FileSystemResource(file), marshaller);
    writer.setRootTagName("{urn:r}r:items");
    writer.setTransactional(false);
    writer.afterPropertiesSet();
    Item item = new Item();
    item.name = name;
    writer.open(context);
    try {
      writer.write(Chunk.of(item));
      writer.update(context);
    } finally {
      writer.close();
    }
  }

  @Test
  void aRestartedJobLogsNoErrorAndGivesAWholeFile(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("items.xml");
    ExecutionContext context = new ExecutionContext();
    assertThat(errorsOf(OutputFactory2.class, file, context, "é", "two")).isEmpty();
    assertThat(Infoset.of(Parse.source(file), Infoset.Detail.DATA))
        .startsWith("start {urn:r}items {}", "start {urn:i}item {}")
        .contains("text é", "text two");
  }

  @Test
  void theStrictFactoryDoesMakeItLogOne(@TempDir Path folder) throws Exception {
    assertThat(errorsOf(OutputFactory.class, folder.resolve("a.xml"), new ExecutionContext(), "a"))
        .isNotEmpty();
  }

  private static List<String> errorsOf(
      Class<?> factory, Path file, ExecutionContext context, String... names) throws Exception {
    List<String> errors = new ArrayList<>();
    Logger log = Logger.getLogger(StaxEventItemWriter.class.getName());
    log.setFilter(
        entry ->
            entry.getLevel().intValue() >= Level.WARNING.intValue()
                && !errors.add(entry.getMessage()));
    return SystemProperties.with(
        Map.of(XMLOutputFactory.class.getName(), factory.getName()),
        () -> {
          for (String name : names) {
            step(file, context, name);
          }
          log.setFilter(null);
          return errors;
        });
  }
}
