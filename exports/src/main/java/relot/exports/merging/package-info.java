/** Lays several exports together, so that no line counts twice. */
@NullMarked
package relot.exports.merging;

import org.jspecify.annotations.NullMarked;
