package org.saxwriter.cli;

import java.util.Locale;
import org.apache.xerces.parsers.XML11Configuration;
import org.apache.xerces.util.SymbolTable;

/** Xerces's usual parts for XML 1.0 and 1.1, with those replaced that have to enforce a limit. */
final class ParserParts extends XML11Configuration {
  @SuppressWarnings("unchecked") // Xerces has raw collections
  ParserParts(EntityGuard entities, boolean localEntities) {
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
