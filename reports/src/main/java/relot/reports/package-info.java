/** Results as files to hand on: JSON, CSV, xlsx and one HTML page. */
@NullMarked
package relot.reports;

import org.jspecify.annotations.NullMarked;
