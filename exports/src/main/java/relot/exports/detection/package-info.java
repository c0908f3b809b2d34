/** Works out how one table is laid out, and what its columns hold. */
@NullMarked
package relot.exports.detection;

import org.jspecify.annotations.NullMarked;
