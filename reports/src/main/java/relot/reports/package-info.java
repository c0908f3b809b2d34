/** Results as files: sheets, an HTML page and JSON. */
@NullMarked
package relot.reports;

import org.jspecify.annotations.NullMarked;
