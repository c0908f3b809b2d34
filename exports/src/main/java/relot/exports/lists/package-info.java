/** An ERP's lists of what is on hand and what is open. */
@NullMarked
package relot.exports.lists;

import org.jspecify.annotations.NullMarked;
