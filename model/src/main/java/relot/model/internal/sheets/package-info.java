/** Rows and cells from CSV and xlsx. Nothing here knows of planning. */
@NullMarked
package relot.model.internal.sheets;

import org.jspecify.annotations.NullMarked;
