package org.lngca.io.internal.cap;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.lngca.InvalidInputException;
import org.lngca.inspect.internal.scalp.Place;
import org.lngca.io.internal.table.Numbers;
import org.lngca.io.internal.table.Texts;

/** Reads the sensors of a cap file: ASA's .elc, BrainVision's .bvef, or a table. */
public final class CapFile {
  private static final long MOST_BYTES = 1 << 22;
  private static final Pattern ELC_POSITION =
      Pattern.compile("(?:([^:]*+):)?\\s*+(\\S++)\\s++(\\S++)\\s++(\\S++)");

  private CapFile() {}

  /**
   * Returns the sensors in the file's order, with the nose along y unless a table has other axes.
   *
   * @param codePage for a file that is not Unicode
   */
  public static List<Sensor> read(Path file, Charset codePage) throws IOException {
    if (Files.size(file) > MOST_BYTES) {
      throw new InvalidInputException("it is too large to be a list of sensor positions");
    }
    byte[] bytes = Files.readAllBytes(file);
    String text = Texts.decode(bytes, codePage).strip();
    if (text.startsWith("<")) {
      return bvef(text);
    }
    List<String> lines =
        text.lines().map(String::strip).filter(line -> !line.matches("#.*|")).toList();
    return lines.contains("Positions")
            && lines.stream().anyMatch(line -> line.matches("(Number|Unit)Position.*"))
        ? elc(lines)
        : CapTable.read(file, Texts.encoding(bytes, codePage));
  }

  /** The names follow the positions as a list, or stand before each with a colon. */
  private static List<Sensor> elc(List<String> lines) {
    List<Place> places = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (String line : lines.subList(lines.indexOf("Positions") + 1, lines.size())) {
      Matcher row = ELC_POSITION.matcher(line);
      if (line.matches("Labels|(Number|Unit).*|Positions2D")) {
        break;
      }
      if (!row.matches() || Double.isNaN(place(row).dot(place(row)))) {
        throw new InvalidInputException("position " + (places.size() + 1) + " is not x, y and z");
      }
      places.add(place(row));
      Stream.ofNullable(row.group(1)).map(String::strip).forEach(names::add);
    }
    if (names.isEmpty() && lines.contains("Labels")) {
      lines.stream()
          .skip(lines.indexOf("Labels") + 1L)
          .takeWhile(line -> !line.matches("(Number|Unit).*"))
          .flatMap(line -> Stream.of(line.split("\\s+")))
          .forEach(names::add);
    }
    if (names.size() != places.size()) {
      throw new InvalidInputException(
          "it has " + places.size() + " positions, but " + names.size() + " labels");
    }
    List<Sensor> sensors = new ArrayList<>();
    places.forEach(place -> sensors.add(Sensor.at(names.get(sensors.size()), place)));
    return sensors;
  }

  private static Place place(Matcher row) {
    return new Place(number(row.group(2)), number(row.group(3)), number(row.group(4)));
  }

  private static double number(String text) {
    return Numbers.parse(text.replace(',', '.'), '.');
  }

  private static List<Sensor> bvef(String text) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    List<Sensor> sensors = new ArrayList<>();
    Map<String, String> fields = new HashMap<>();
    try {
      for (XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text));
          xml.hasNext();
          xml.next()) {
        if (xml.isStartElement() && xml.getLocalName().matches("Name|Theta|Phi|Radius")) {
          fields.put(xml.getLocalName(), xml.getElementText().strip());
        } else if (xml.isEndElement() && xml.getLocalName().equals("Electrode")) {
          sensors.add(electrode(fields));
          fields.clear();
        }
      }
    } catch (XMLStreamException | MissingResourceException e) {
      // The JDK's parser lacks the text of one of its own errors.
      throw new InvalidInputException("the XML is truncated or damaged", e);
    }
    if (sensors.isEmpty()) {
      throw new InvalidInputException("it is XML, but no BrainVision electrode file (.bvef)");
    }
    return sensors;
  }

  private static Sensor electrode(Map<String, String> fields) {
    String name = fields.getOrDefault("Name", "");
    double radius = number(fields.getOrDefault("Radius", "1"));
    double theta = number(fields.getOrDefault("Theta", ""));
    double phi = number(fields.getOrDefault("Phi", ""));
    if (Double.isNaN(radius + theta + phi)) {
      throw new InvalidInputException("the electrode " + name + " lacks its theta, phi or radius");
    }
    return Sensor.at(name, radius, theta, phi);
  }
}
