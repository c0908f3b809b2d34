/** Turns the rows of a table whose layout is known into lines. */
@NullMarked
package relot.exports.reading;

import org.jspecify.annotations.NullMarked;
