/** Reads what users write and export: problem files, per-period tables and sales histories. */
@NullMarked
package relot.model.input;

import org.jspecify.annotations.NullMarked;
