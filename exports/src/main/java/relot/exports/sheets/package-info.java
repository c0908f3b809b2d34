/** Rows and cells from CSV and xlsx. Nothing here knows of planning. */
@NullMarked
package relot.exports.sheets;

import org.jspecify.annotations.NullMarked;
