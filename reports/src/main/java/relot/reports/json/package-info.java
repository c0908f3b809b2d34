/** Results as the JSON that commands print, the dashboard serves and reports are drawn from. */
@NullMarked
package relot.reports.json;

import org.jspecify.annotations.NullMarked;
