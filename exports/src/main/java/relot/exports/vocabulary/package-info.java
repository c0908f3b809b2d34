/** What headings, type words and settings mean. */
@NullMarked
package relot.exports.vocabulary;

import org.jspecify.annotations.NullMarked;
