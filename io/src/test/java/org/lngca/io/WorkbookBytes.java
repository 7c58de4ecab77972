package org.lngca.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Excel workbooks of one sheet, written from the specification. */
final class WorkbookBytes {
  private static final String RELATIONS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
  private static final List<String> NAMES =
      List.of("xl/worksheets/sheet1.xml", "xl/sharedStrings.xml", "xl/styles.xml");

  private WorkbookBytes() {}

  /** Returns the sheet, the texts and the styles, for a row of names above these numbers. */
  static List<byte[]> parts(double[][] rows) {
    StringBuilder sheet = new StringBuilder();
    for (int i = 0; i <= rows.length; i++) {
      sheet.append("<row r='" + (i + 1) + "'>");
      for (int j = 0; j < rows[0].length; j++) {
        String cell = i == 0 ? " t='s'><v>" + j : "><v>" + rows[i - 1][j];
        sheet.append("<c r='" + (char) ('A' + j) + (i + 1) + "'" + cell + "</v></c>");
      }
      sheet.append("</row>");
    }
    return parts(sheet.toString(), RecordingBytes.names(rows[0].length));
  }

  static List<byte[]> parts(String rows, List<String> texts) {
    return List.of(
        utf8("<worksheet><sheetData>" + rows + "</sheetData></worksheet>"),
        utf8(
            texts.stream()
                .map(text -> "<si><t>" + text + "</t></si>")
                .collect(Collectors.joining("", "<sst>", "</sst>"))),
        utf8("<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>"));
  }

  static byte[] zipped(List<byte[]> parts) throws IOException {
    Map<String, byte[]> entries = new TreeMap<>();
    entries.put(
        "[Content_Types].xml",
        utf8(
            "<Types>"
                + override("workbook", "sheet.main")
                + override("sharedStrings", "sharedStrings")
                + override("styles", "styles")
                + "</Types>"));
    entries.put(
        "xl/workbook.xml",
        utf8(
            "<workbook xmlns:r='"
                + RELATIONS
                + "'><sheets><sheet name='S' sheetId='1' r:id='a'/></sheets></workbook>"));
    entries.put(
        "xl/_rels/workbook.xml.rels",
        utf8(
            "<Relationships><Relationship Id='a'"
                + " Target='worksheets/sheet1.xml'/></Relationships>"));
    IntStream.range(0, Math.min(parts.size(), NAMES.size()))
        .forEach(k -> entries.put(NAMES.get(k), parts.get(k)));
    return ArrayBytes.zip(entries);
  }

  private static String override(String part, String type) {
    return "<Override PartName='/xl/" + part + ".xml' ContentType='" + TYPE + type + "+xml'/>";
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
