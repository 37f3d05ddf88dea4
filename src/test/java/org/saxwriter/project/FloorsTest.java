package org.saxwriter.project;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.saxwriter.XMLWriter;

/** The packages stand on each other as the table in docs/architecture.md says. */
class FloorsTest {
  /** From the ground up. A floor may use those before it in this list. */
  private static final List<List<String>> FLOORS =
      List.of(
          List.of("org.saxwriter.format"),
          List.of("org.saxwriter.internal.xml.."),
          List.of("org.saxwriter.internal.output.."),
          List.of("org.saxwriter.internal.markup.."),
          List.of("org.saxwriter.internal.stage.."),
          List.of("org.saxwriter.internal.core.."),
          List.of("org.saxwriter.internal.adapter.."),
          List.of("org.saxwriter.internal.input.."),
          List.of("org.saxwriter.internal.edit.."),
          List.of("org.saxwriter", "org.saxwriter.stax", "org.saxwriter.transform"),
          List.of("org.saxwriter.cli.."));

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importUrl(XMLWriter.class.getProtectionDomain().getCodeSource().getLocation());

  private static String[] floors(int from, int to) {
    return FLOORS.subList(from, to).stream().flatMap(List::stream).toArray(String[]::new);
  }

  @Test
  void everyClassIsOnAFloor() {
    classes().should().resideInAnyPackage(floors(0, FLOORS.size())).check(PRODUCT);
  }

  @Test
  void noFloorUsesOneAboveIt() {
    for (int above = 1; above < FLOORS.size(); above++) {
      noClasses()
          .that()
          .resideInAnyPackage(floors(above - 1, above))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(floors(above, FLOORS.size()))
          .check(PRODUCT);
    }
  }

  @Test
  void noPackagesFormACircle() {
    slices().matching("org.(**)").should().beFreeOfCycles().check(PRODUCT);
  }
}
