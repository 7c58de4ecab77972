package org.lngca.io.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON text to and from maps, lists, strings, numbers and booleans. */
public final class Json {
  // Jackson's streaming layer alone: its object mapper would add a third of a second to each run.
  private static final JsonFactory FACTORY = new JsonFactory();

  private Json() {}

  /** Returns indented text that ends in a line feed. A number that is not finite becomes null. */
  public static String format(Object value) {
    StringWriter text = new StringWriter();
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("");
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      out.setPrettyPrinter(
          new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
      write(out, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  /** Parses an object. Its numbers become doubles, but for a long that no double can hold. */
  public static Map<String, @Nullable Object> parse(String text) throws IOException {
    return parse(text, false);
  }

  /** As {@link #parse}, but integers become longs, so that they are written again as they were. */
  public static Map<String, @Nullable Object> parseToRewrite(String text) throws IOException {
    return parse(text, true);
  }

  private static Map<String, @Nullable Object> parse(String text, boolean longs)
      throws IOException {
    try (JsonParser in = FACTORY.createParser(text)) {
      if (in.nextToken() != JsonToken.START_OBJECT) {
        throw new IOException("it is not a JSON object");
      }
      return readObject(in, longs);
    } catch (JsonProcessingException e) {
      throw new IOException("it is not valid JSON", e);
    }
  }

  private static void write(JsonGenerator out, @Nullable Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        out.writeFieldName(String.valueOf(entry.getKey()));
        write(out, entry.getValue());
      }
      out.writeEndObject();
    } else if (value instanceof List<?> list) {
      out.writeStartArray();
      for (Object element : list) {
        write(out, element);
      }
      out.writeEndArray();
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      out.writeNull();
    } else {
      out.writeObject(value);
    }
  }

  private static Map<String, @Nullable Object> readObject(JsonParser in, boolean longs)
      throws IOException {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    while (in.nextToken() != JsonToken.END_OBJECT) {
      String name = in.currentName();
      in.nextToken();
      fields.put(name, read(in, longs));
    }
    return fields;
  }

  private static @Nullable Object read(JsonParser in, boolean longs) throws IOException {
    return switch (in.currentToken()) {
      case START_OBJECT -> readObject(in, longs);
      case START_ARRAY -> {
        List<@Nullable Object> elements = new ArrayList<>();
        while (in.nextToken() != JsonToken.END_ARRAY) {
          elements.add(read(in, longs));
        }
        yield elements;
      }
      case VALUE_STRING -> in.getText();
      case VALUE_NUMBER_INT -> longs ? (Number) in.getLongValue() : readNumber(in);
      case VALUE_NUMBER_FLOAT -> readNumber(in);
      case VALUE_TRUE, VALUE_FALSE -> in.getBooleanValue();
      default -> null;
    };
  }

  private static Number readNumber(JsonParser in) throws IOException {
    if (in.getNumberType() == JsonParser.NumberType.LONG
        && Math.abs(in.getDoubleValue()) >= 0x1p53) {
      return in.getLongValue();
    }
    return in.getDoubleValue();
  }
}
