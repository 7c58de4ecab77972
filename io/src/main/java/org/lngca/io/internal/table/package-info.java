/**
 * Text tables and workbooks. Not API.
 *
 * <p>The layout is worked out from up to 500 rows at the top. A later row of another length is
 * refused, and so is a later cell that does not fit its column. These are accepted:
 *
 * <ul>
 *   <li>Commas, semicolons, tabs, bars or runs of spaces between the cells; quoted cells, any line
 *       ends, blank rows and a closing delimiter.
 *   <li>Numbers with a decimal point or comma, exponents and thousands separators.
 *   <li>Above the numbers: a title, {@code #} comments, a header (also as NumPy's comment) and a
 *       row of units. The header may name one more column than the rows have.
 *   <li>A sampling rate above the numbers, as in {@code Sample Rate = 250 Hz}, {@code sampling
 *       rate:eeg_128} or {@code Time:256Hz}.
 * </ul>
 *
 * <p>Columns are left out if they hold text, dates, or R's or pandas' row names, or are over 90 %
 * empty. Rows are left out if they are comments, have only empty cells, or have only a time and an
 * event's text. So is a last row labelled Total, Sum, Mean or Average.
 *
 * <p>A wrong guess would give wrong numbers, so these are refused, with the option that settles
 * them:
 *
 * <ul>
 *   <li>Rows such as {@code 1,5}, which are two columns or one with decimal commas.
 *   <li>Only numbers such as {@code 1,234}, or only numbers such as {@code 1.234} between
 *       semicolons.
 *   <li>A first row that mixes text with numbers, or is {@code 0,1,2,3} above whole numbers.
 * </ul>
 *
 * <p>A cleaned copy keeps every character outside the cleaned cells, and so the delimiter, the
 * decimal mark and the encoding, whatever its extension. A workbook that is cleaned to CSV is
 * copied as the text of its sheet. A text table is the only input that cleaning holds in memory
 * whole. A conversion to .tsv or .txt has tabs, and any names in its first row.
 *
 * <p>For the memory check, a sheet counts as its rows times its widest row. It is refused as a
 * compression bomb if the file is too small for that.
 */
@NullMarked
package org.lngca.io.internal.table;

import org.jspecify.annotations.NullMarked;
