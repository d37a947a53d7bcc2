package io.loupe.io.histfactory;

import io.loupe.InputException;
import io.loupe.io.text.Document;
import io.loupe.io.text.InputLimits;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Parses XML without opening anything else. Only entities that the file itself spells out count.
 */
final class XmlParser extends DefaultHandler2 {
  private static final int MOST_ELEMENTS = 1_000_000;
  private static final int MOST_ENTITY_CHARACTERS = 4 << 20;

  /**
   * While a file names a DTD, the parser takes an unknown entity for one of those, and drops it.
   */
  private static final Pattern DTD_NAME =
      Pattern.compile(
          "(<!DOCTYPE\\s++\\w++)(\\s++(?:SYSTEM|PUBLIC)(?:\\s*+(?:'[^']*+'|\"[^\"]*+\")){1,2})");

  private final String file;
  private final Deque<Open> open = new ArrayDeque<>();
  private @Nullable Locator locator;
  private int elements;

  private record Open(
      Map<String, String> attributes, StringBuilder text, List<XmlElement> children, String line) {
    Open(Map<String, String> attributes, String line) {
      this(attributes, new StringBuilder(), new ArrayList<>(), line);
    }
  }

  private XmlParser(String file) {
    this.file = file;
    open.push(new Open(Map.of(), file));
  }

  /** Returns the outermost element. */
  static XmlElement parse(Document document) {
    XmlParser handler = new XmlParser(document.name());
    String text =
        DTD_NAME
            .matcher(document.text())
            .replaceAll(found -> "$1" + found.group(2).replaceAll("[^\n]", " "));
    try {
      handler.parser().parse(new InputSource(new StringReader(text)), handler);
    } catch (SAXParseException e) {
      throw new InputException(
          "%s, line %s is not XML that Loupe can read: %s Mend the file."
              .formatted(document.name(), Math.max(1, e.getLineNumber()), e.getMessage()),
          e);
    } catch (SAXException | IOException e) {
      throw new InputException(document.name() + " is not well-formed XML; mend its markup", e);
    }
    return handler.open.element().children.get(0);
  }

  private SAXParser parser() {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      SAXParser parser = factory.newSAXParser();
      parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      parser.setProperty("jdk.xml.totalEntitySizeLimit", "" + MOST_ENTITY_CHARACTERS);
      parser.setProperty("http://xml.org/sax/properties/declaration-handler", this);
      return parser;
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("the JDK's own parser has these settings", e);
    }
  }

  private String line() {
    return file + ", line " + Objects.requireNonNull(locator).getLineNumber();
  }

  @Override
  public void setDocumentLocator(Locator given) {
    locator = given;
  }

  @Override
  public void externalEntityDecl(String name, @Nullable String publicId, String systemId) {
    throw new InputException(
        "%s: the entity %s stands for another file, and Loupe reads none that way; write its text in its place"
            .formatted(line(), name));
  }

  /** Entities within entities are how a small file grows huge, or too deep for the stack. */
  @Override
  public void internalEntityDecl(String name, String value) {
    if (name.startsWith("%") || value.matches("(?s).*&(?!#|amp;|lt;|gt;|quot;|apos;).*")) {
      throw new InputException(
          "%s: the entity %s is built of other entities or declarations; write out its text"
              .formatted(line(), name));
    }
  }

  @Override
  public void startElement(String uri, String local, String tag, Attributes given) {
    InputLimits.require(line(), "levels of elements", open.size(), InputLimits.NESTING);
    InputLimits.require(file, "elements", ++elements, MOST_ELEMENTS);
    Map<String, String> attributes = new LinkedHashMap<>();
    for (int i = 0; i < given.getLength(); i++) {
      attributes.put(given.getQName(i), given.getValue(i));
    }
    open.push(new Open(attributes, line()));
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    open.element().text.append(characters, start, length);
  }

  @Override
  public void endElement(String uri, String local, String tag) {
    Open ended = open.pop();
    String text = ended.text.toString().strip();
    open.element()
        .children
        .add(new XmlElement(tag, ended.attributes, text, ended.children, ended.line));
  }
}
