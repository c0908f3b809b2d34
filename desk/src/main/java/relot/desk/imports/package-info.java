/** Imports: what they would change, and their withdrawal. */
@NullMarked
package relot.desk.imports;

import org.jspecify.annotations.NullMarked;
