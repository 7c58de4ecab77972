package org.lngca.io.internal.table;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.csv.CSVFormat;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.words.Listing;
import org.lngca.io.internal.signal.Archives;
import org.lngca.io.internal.signal.Limits;
import org.lngca.io.internal.signal.SignalFile;
import org.lngca.io.internal.signal.Workspace;

/** One sheet of an Excel workbook, read as the text table that it would be saved as. */
public final class Workbook {
  // Excel's own limits lie within these.
  private static final int MOST_COLUMN_LETTERS = 3;
  private static final int MOST_COLUMNS = 1 << 14;
  private static final int MOST_DEPTH = 64;

  /** A sheet is read row by row, so this bounds what is held of it. */
  private static final int MOST_ROW_CHARACTERS = 1 << 22;

  /** A row lies within the sheet's data, which lies within the sheet. */
  private static final int ROW_DEPTH = 3;

  /** The parts other than sheets are held whole, at up to so many bytes for each of their own. */
  private static final int MEMORY_FOR_A_BYTE = 6;

  /** A format shows a date or a time if it has one of these letters outside quotes and brackets. */
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\[[^\\]]{3,}]|\\\\.|General");

  private static final Pattern DATE = Pattern.compile("(?i)[dmyhs]");

  private final Path file;
  private final char decimal;
  private final Workspace work;

  private Workbook(Path file, char decimal, Workspace work) {
    this.file = file;
    this.decimal = decimal;
    this.work = work;
  }

  /**
   * Opens a sheet.
   *
   * @param name null for the first one that holds a number
   */
  public static SignalFile open(
      Path file, @Nullable String name, TableOptions options, boolean transpose, Workspace work)
      throws IOException {
    char decimal = Objects.requireNonNullElse(options.decimal(), '.');
    Path text;
    try {
      Workbook book = new Workbook(file, decimal, work);
      book.requireBounded();
      text = book.sheetAsText(name);
    } catch (InvalidInputException e) {
      throw e;
    } catch (ZipException | EOFException | XMLStreamException | RuntimeException e) {
      throw new InvalidInputException("the workbook is truncated or damaged", e);
    }
    return TableFile.open(
        text,
        new TableOptions(options.header(), ',', decimal, StandardCharsets.UTF_8),
        transpose,
        work);
  }

  /** The library trusts sizes and addresses, so every part is checked before it sees any. */
  private void requireBounded() throws IOException, XMLStreamException {
    XMLInputFactory xml = XMLInputFactory.newDefaultFactory();
    xml.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try (ZipFile zip = new ZipFile(file.toFile())) {
      List<? extends ZipEntry> parts =
          zip.stream().filter(part -> part.getName().matches("(?i).*\\.(xml|rels)")).toList();
      Limits.requirePlausible(
          parts.stream().mapToDouble(ZipEntry::getSize).sum(), Files.size(file));
      for (ZipEntry part : parts) {
        boolean sheet = part.getName().contains("worksheets/");
        if (!sheet) {
          work.hold((double) MEMORY_FOR_A_BYTE * part.getSize(), "the workbook's texts and styles");
        }
        Path unpacked = Archives.unpack(zip, part, work);
        try (Reader in =
            new BufferedReader(
                new InputStreamReader(Files.newInputStream(unpacked), StandardCharsets.UTF_8))) {
          in.mark(1);
          if (in.read() != '\ufeff') {
            in.reset();
          }
          requireSound(xml, new Rationed(in), sheet);
        }
        Files.delete(unpacked);
      }
    }
  }

  /** Fails once too much has been read since the last row. */
  private static final class Rationed extends FilterReader {
    private long taken;

    Rationed(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int count = in.read(buffer, offset, length);
      taken += count;
      if (taken > MOST_ROW_CHARACTERS) {
        throw new IOException("no spreadsheet writes this");
      }
      return count;
    }
  }

  private static void requireSound(XMLInputFactory factory, Rationed text, boolean sheet)
      throws XMLStreamException {
    XMLStreamReader xml = factory.createXMLStreamReader(text);
    int depth = 0;
    int cells = 0;
    while (xml.hasNext()) {
      int event = xml.next();
      depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
      if (xml.isEndElement() && (depth < ROW_DEPTH || !sheet)) {
        text.taken = 0;
      }
      boolean cell = xml.isStartElement() && xml.getLocalName().equals("c");
      cells = xml.isStartElement() && xml.getLocalName().equals("row") ? 0 : cells + (cell ? 1 : 0);
      String address = cell ? Objects.requireNonNullElse(xml.getAttributeValue(null, "r"), "") : "";
      if (event == XMLStreamConstants.DTD
          || depth > MOST_DEPTH
          || (cells > MOST_COLUMNS && sheet)
          || address.chars().filter(c -> c < '0' || c > '9').count() > MOST_COLUMN_LETTERS) {
        throw new XMLStreamException("no spreadsheet writes this");
      }
    }
  }

  private Path sheetAsText(@Nullable String name) throws IOException {
    try (ReadableWorkbook book =
        new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true))) {
      List<Sheet> sheets = book.getSheets().toList();
      List<String> names = sheets.stream().map(Sheet::getName).toList();
      if (name != null && !names.contains(name)) {
        throw new InvalidInputException(
            MessageCode.BAD_OPTION,
            option("variable"),
            " names '" + name + "', but the sheets are " + Listing.of(names));
      }
      for (Sheet sheet : name == null ? sheets : List.of(sheets.get(names.indexOf(name)))) {
        int width = width(sheet);
        if (width > 0) {
          if (name == null && sheets.size() > 1) {
            work.warn(
                Message.of(
                    MessageCode.FILE_GUESSED,
                    "read the sheet " + sheet.getName(),
                    advice("; ", option("variable"), " picks one of " + Listing.of(names))));
          }
          return write(sheet, width);
        }
      }
    }
    throw new InvalidInputException(
        "found no rows of numbers; if they come from formulas, open the workbook in a spreadsheet"
            + " and save it");
  }

  /** Returns the columns up to the last that holds anything, or 0 if none holds a number. */
  private int width(Sheet sheet) throws IOException {
    int width = 0;
    boolean numbers = false;
    try (Stream<Row> rows = sheet.openStream()) {
      for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
        Row row = each.next();
        // Each row is padded to the widest, so a few far cells could fill the disk.
        Limits.requirePlausible(
            (double) row.getRowNum() * Math.max(1, Math.max(width, row.getCellCount())),
            Files.size(file));
        for (int j = row.getCellCount() - 1; j >= (numbers ? width : 0); j--) {
          String text = text(row.getCell(j));
          width = text.isEmpty() ? width : Math.max(width, j + 1);
          numbers |= Numbers.isNumber(text);
        }
      }
    }
    return numbers ? width : 0;
  }

  /** Each row keeps its number as its line, so that messages point to the right one. */
  private Path write(Sheet sheet, int width) throws IOException {
    Path text = work.scratch();
    try (Stream<Row> rows = sheet.openStream();
        Writer out = Files.newBufferedWriter(text)) {
      int line = 1;
      double written = 0;
      long packed = Files.size(file);
      for (Iterator<Row> each = rows.iterator(); each.hasNext(); line++) {
        Row row = each.next();
        for (; line < row.getRowNum(); line++) {
          out.write("\r\n");
        }
        for (int j = 0; j < width; j++) {
          String cell = j < row.getCellCount() ? text(row.getCell(j)) : "";
          written += cell.length() + 1;
          Limits.requirePlausible(written, packed);
          CSVFormat.DEFAULT.print(cell, out, j == 0);
        }
        CSVFormat.DEFAULT.println(out);
      }
    }
    return text;
  }

  /** A date is stored as a number of days, and must become text so that it is not analysed. */
  private String text(@Nullable Cell cell) {
    Object value = cell == null ? null : cell.getValue();
    if (cell != null && value instanceof BigDecimal number) {
      return isDate(cell) ? date(number.doubleValue()) : number.toString().replace('.', decimal);
    }
    return value == null ? "" : Formulas.disarm(value.toString().replaceAll("\\R", " "));
  }

  private static String date(double days) {
    return LocalDateTime.of(1899, 12, 30, 0, 0)
        .plus(Math.round(days * 86_400_000), ChronoUnit.MILLIS)
        .toString();
  }

  private static boolean isDate(Cell cell) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    return (id >= 14 && id <= 22)
        || (id >= 45 && id <= 47)
        || (id > 0 && DATE.matcher(LITERAL.matcher(format).replaceAll("")).find());
  }
}
