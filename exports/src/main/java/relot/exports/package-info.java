/** Sales histories as ERPs and spreadsheets export them. */
@NullMarked
package relot.exports;

import org.jspecify.annotations.NullMarked;
