/** What a user has said of a table, and what they are shown of it and asked. */
@NullMarked
package relot.exports.answers;

import org.jspecify.annotations.NullMarked;
