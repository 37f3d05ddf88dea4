package org.saxwriter.cli;

import java.io.IOException;
import java.util.Locale;
import org.apache.xerces.impl.XML11NSDocumentScannerImpl;
import org.apache.xerces.impl.XMLNSDocumentScannerImpl;
import org.apache.xerces.parsers.XML11Configuration;
import org.apache.xerces.util.SymbolTable;
import org.apache.xerces.util.XMLAttributesImpl;

/** Xerces's usual parts for XML 1.0 and 1.1, with those replaced that have to enforce a limit. */
final class ParserParts extends XML11Configuration {
  final EntityGuard entities = new EntityGuard();

  @SuppressWarnings("unchecked") // Xerces has raw collections
  ParserParts(boolean localEntities) {
    super(new Names());
    fCommonComponents.set(fCommonComponents.indexOf(fEntityManager), entities);
    fEntityManager = entities;
    setProperty(ENTITY_MANAGER, entities);
    fErrorReporter.setDocumentLocator(entities.getEntityScanner());
    setLocale(Locale.ROOT);
    setFeature(EXTERNAL_GENERAL_ENTITIES, localEntities);
    setFeature(EXTERNAL_PARAMETER_ENTITIES, localEntities);
    setFeature(LOAD_EXTERNAL_DTD, localEntities);
  }

  /** A handler hears of a tag only once it is whole, which is too late to count its attributes. */
  @Override
  protected void configurePipeline() {
    super.configurePipeline();
    XMLNSDocumentScannerImpl scanner =
        new XMLNSDocumentScannerImpl() {
          @Override
          protected void scanAttribute(XMLAttributesImpl attributes) throws IOException {
            Limit.ATTRIBUTES.check(attributes.getLength() + 1L);
            super.scanAttribute(attributes);
          }
        };
    addComponent(scanner);
    setProperty(DOCUMENT_SCANNER, scanner);
    scanner.setDTDValidator(fDTDValidator);
    scanner.setDocumentHandler(fDTDValidator);
    fDTDValidator.setDocumentSource(scanner);
    fCurrentScanner = scanner;
  }

  @Override
  protected void configureXML11Pipeline() {
    fXML11NSDocScanner =
        new XML11NSDocumentScannerImpl() {
          @Override
          protected void scanAttribute(XMLAttributesImpl attributes) throws IOException {
            Limit.ATTRIBUTES.check(attributes.getLength() + 1L);
            super.scanAttribute(attributes);
          }
        };
    addXML11Component(fXML11NSDocScanner);
    super.configureXML11Pipeline();
  }

  /** Every name and namespace URI passes through this table, and stays in it. */
  private static final class Names extends SymbolTable {
    @Override
    public String addSymbol(String symbol) {
      Limit.NAME.check(symbol.length());
      return super.addSymbol(symbol);
    }

    @Override
    public String addSymbol(char[] buffer, int offset, int length) {
      Limit.NAME.check(length);
      return super.addSymbol(buffer, offset, length);
    }
  }
}
